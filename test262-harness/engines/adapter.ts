// A matcher in any language: a program that reads a line of JSON for each search, and writes one in reply.
import type { Case } from '../fuzz/call.js';
import { type Answers, type Lane, type Result, START_SECONDS, type Skip, collect } from './lane.js';
import { Child, type Loss, isLoss, startError } from './process.js';
import { type Finding, type Greeting, type Request, type Search, readLines } from './protocol.js';
import { WorkerLane } from './worker.js';

export const searchOf = ({ source, flags, input, lastIndex }: Search): Search => ({ source, flags, input, lastIndex });

const ESCAPE = Buffer.from('\\u');
const DIGITS = Buffer.from('0123456789abcdef');

/**
 * In ASCII, because some readers of lines also end one at U+2028, and some guess the encoding. Hundreds of tests search
 * all of Unicode, which `asciiJson` would take too long to join from strings.
 */
export function lineOf(search: Search): string {
  const json = JSON.stringify(searchOf(search));
  const bytes = Buffer.allocUnsafe(6 * json.length);
  let end = 0;
  for (let index = 0; index < json.length; index++) {
    const unit = json.charCodeAt(index);
    if (unit < 0x7f) bytes[end++] = unit;
    else {
      bytes[end++] = ESCAPE[0];
      bytes[end++] = ESCAPE[1];
      for (let shift = 12; shift >= 0; shift -= 4) bytes[end++] = DIGITS[(unit >> shift) & 15];
    }
  }
  return bytes.toString('latin1', 0, end);
}

/**
 * A reply does not say which search it is for, so one line too many would shift all that follow. This search, whose
 * reply is like no other, is made again and again to see that none has.
 */
const CHECK: Search = { source: 'a', flags: '', input: `${'-'.repeat(97)}a`, lastIndex: 0 };
const OTHER: Search = { ...CHECK, source: 'b' };
const CASES_PER_CHECK = 50;

function isSpan(span: unknown, length: number): boolean {
  if (!Array.isArray(span) || span.length !== 2 || !span.every(Number.isInteger)) return false;
  return span[0] >= 0 && span[0] <= span[1] && span[1] <= length;
}

/** The reply, or what is wrong with it. */
function readReply(line: string, { input }: Search): Finding | Skip | string {
  let reply;
  try {
    // Some runtimes start their output with a byte-order mark.
    reply = JSON.parse(line.trim());
  } catch {
    return 'a line that is not JSON came in place of the reply';
  }
  const { match, invalid, skip } = Object(reply);
  if (typeof skip === 'string') return { skip };
  if (invalid === true) return { invalid };
  if (match === null) return { match };
  if (!Array.isArray(match) || !match[0]) return 'the reply has no match, invalid or skip of the right form';
  if (match.every((span) => span === null || isSpan(span, input.length))) return { match };
  return `the reply has a span that is not [start, end] within the input's ${input.length} code units`;
}

export class AdapterLane implements Lane {
  readonly #command: string[];
  readonly #seconds: number;
  /** Runs the tests of Test262 on our shim, whose searches come here. */
  readonly #worker: WorkerLane;
  #child: Child | undefined;
  /** The process's first reply to `CHECK`, right or not. */
  #checked = '';
  /** Why the present test cannot go on. */
  #stopped: Skip | Loss | undefined;
  #relayed: Promise<unknown> = Promise.resolve();

  constructor(command: string[], workerCommand: string[], seconds: number) {
    this.#command = command;
    this.#seconds = seconds;
    this.#worker = new WorkerLane(workerCommand, { target: { kind: 'adapter' }, seconds }, (channel) =>
      readLines(channel, (line) => {
        this.#relayed = this.#relay(line).then((reply) => channel.write(`${JSON.stringify(reply)}\n`));
      }),
    );
  }

  /** A new process proves with a few searches that it is ready, so that its start does not count against a case. */
  async #open(): Promise<Loss | undefined> {
    if (this.#child !== undefined) return void (this.#child.output = '');
    this.#child = new Child(this.#command);
    this.#child.send([CHECK, OTHER, CHECK].map(lineOf).join('\n'));
    const reply = await this.#reply(CHECK, START_SECONDS);
    this.#checked = JSON.stringify(reply);
    const other = isLoss(reply) ? reply : await this.#reply(OTHER, START_SECONDS);
    return isLoss(other) ? other : this.#check(START_SECONDS);
  }

  /** Reads the reply to a `CHECK` that has been sent. */
  async #check(seconds: number): Promise<Loss | undefined> {
    const child = this.#child!;
    const line = await child.nextLine(seconds);
    if (!isLoss(line) && JSON.stringify(readReply(line, CHECK)) === this.#checked) return undefined;
    this.#child = undefined;
    return isLoss(line) ? line : child.reject('more lines were printed than searches were sent', line);
  }

  /** After a bad line, nothing more of that process can be trusted. */
  async #reply(search: Search, seconds = this.#seconds): Promise<Finding | Skip | Loss> {
    const child = this.#child!;
    const line = await child.nextLine(seconds);
    const read = isLoss(line) ? line : readReply(line, search);
    const reply = typeof read === 'string' ? await child.reject(read, line as string) : read;
    if (isLoss(reply)) this.#child = undefined;
    return reply;
  }

  /** Null tells the worker to give the test up. */
  async #relay(line: string): Promise<Finding | null> {
    if (this.#stopped) return null;
    const search = JSON.parse(line);
    this.#child!.send(lineOf(search));
    const reply = await this.#reply(search);
    if (!('skip' in reply) && !isLoss(reply)) return reply;
    this.#stopped = reply;
    return null;
  }

  async start(): Promise<Greeting> {
    const loss = await this.#open();
    if (loss) throw startError(`the adapter ${this.#command[0]}, which must reply to each line, and flush`, loss);
    return { ...(await this.#worker.start()), name: this.#command.join(' ') };
  }

  async test(request: Request): Promise<Result> {
    this.#stopped = await this.#open();
    if (this.#stopped) return this.#stopped;
    const child = this.#child!;
    const result = await this.#worker.test(request);
    if (isLoss(result)) {
      // The adapter may be in the middle of a search.
      await child.stop();
      await this.#relayed;
      this.#child = undefined;
      return { ...result, output: child.output + result.output };
    }
    this.#child?.send(lineOf(CHECK));
    const loss = this.#child && (await this.#check(this.#seconds));
    return loss ?? this.#stopped ?? { ...result, output: child.output };
  }

  async answer(cases: Case[], seconds: number): Promise<Answers> {
    const loss = await this.#open();
    if (loss) return { answers: [], loss };
    const groups = Array.from({ length: Math.ceil(cases.length / CASES_PER_CHECK) }, (_, index) =>
      cases.slice(index * CASES_PER_CHECK, (index + 1) * CASES_PER_CHECK),
    );
    this.#child!.send(groups.flatMap((group) => [...group, CHECK].map(lineOf)).join('\n'));
    const answers: Answers['answers'] = [];
    for (const group of groups) {
      const given = await collect(group.length, async (index) => {
        const reply = await this.#reply(group[index], seconds);
        return 'match' in reply ? JSON.stringify(reply.match) : 'invalid' in reply ? 'SyntaxError' : reply;
      });
      const cause = given.loss ?? (await this.#check(seconds));
      // The case that hangs is the first without a reply. After another loss, the group's replies may be shifted.
      if (cause === undefined || given.loss?.isHang) answers.push(...given.answers);
      if (cause) return { answers, loss: cause };
    }
    return { answers };
  }

  async stop(): Promise<void> {
    await Promise.all([this.#child?.stop(), this.#worker.stop()]);
    this.#child = undefined;
  }
}
