// A matcher in any language: a program that reads a line of JSON for each search, and writes one in reply.
import { asciiJson } from '../../js/cli/json.js';
import type { Case } from '../fuzz/call.js';
import { type Answers, type Lane, type Result, START_SECONDS, type Skip, collect } from './lane.js';
import { Child, type Loss, isLoss, startError } from './process.js';
import { type Finding, type Greeting, type Request, type Search, readLines } from './protocol.js';
import { WorkerLane } from './worker.js';

export const searchOf = ({ source, flags, input, lastIndex }: Search): Search => ({ source, flags, input, lastIndex });

/** In ASCII, because some readers of lines also end one at U+2028, and some guess the encoding. */
export const lineOf = (search: Search): string => asciiJson(searchOf(search));

const FIRST_SEARCH: Search = { source: 'a', flags: '', input: 'a', lastIndex: 0 };

function isSpan(span: unknown, length: number): boolean {
  if (!Array.isArray(span) || span.length !== 2 || !span.every(Number.isInteger)) return false;
  return span[0] >= 0 && span[0] <= span[1] && span[1] <= length;
}

/** The reply, or what is wrong with it. */
function readReply(line: string, { input }: Search): Finding | Skip | string {
  let reply;
  try {
    reply = JSON.parse(line);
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

  /** A new process proves with one search that it is ready, so that its start does not count against a case. */
  async #open(): Promise<Loss | undefined> {
    if (this.#child !== undefined) return void (this.#child.output = '');
    this.#child = new Child(this.#command);
    this.#child.send(lineOf(FIRST_SEARCH));
    const reply = await this.#reply(FIRST_SEARCH, START_SECONDS);
    return isLoss(reply) ? reply : undefined;
  }

  /** Replies carry no name, so after a bad line nothing more of that process can be trusted. */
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
    return this.#stopped ?? { ...result, output: child.output };
  }

  async answer(cases: Case[], seconds: number): Promise<Answers> {
    const loss = await this.#open();
    if (loss) return { answers: [], loss };
    this.#child!.send(cases.map(lineOf).join('\n'));
    return collect(cases.length, async (index) => {
      const reply = await this.#reply(cases[index], seconds);
      return 'match' in reply ? JSON.stringify(reply.match) : 'invalid' in reply ? 'SyntaxError' : reply;
    });
  }

  async stop(): Promise<void> {
    await Promise.all([this.#child?.stop(), this.#worker.stop()]);
    this.#child = undefined;
  }
}
