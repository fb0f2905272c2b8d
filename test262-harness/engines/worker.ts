// An engine inside Node, Bun or Deno: the runtime's own, regexact, or the user's module.
import type { Duplex } from 'node:stream';
import type { Case } from '../fuzz/call.js';
import { type Answers, type Lane, type Result, START_SECONDS, collect, nextReply } from './lane.js';
import { Child, type Loss, isLoss, startError } from './process.js';
import { type Greeting, REPLY_MARK, type Refusal, type Reply, type Request } from './protocol.js';
import type { Settings, Task } from './protocol.js';

/** The user's module may print whatever it likes. */
const isNoise = (line: string): boolean => !line.startsWith(REPLY_MARK);

export class WorkerLane implements Lane {
  readonly #command: string[];
  readonly #settings: Settings;
  readonly #listen: ((channel: Duplex) => void) | undefined;
  #child: Child | undefined;

  /** With `listen`, each process gets a channel for questions of its own. */
  constructor(command: string[], settings: Settings, listen?: (channel: Duplex) => void) {
    this.#command = command;
    this.#settings = settings;
    this.#listen = listen;
  }

  async start(): Promise<Greeting> {
    const child = (this.#child = new Child(this.#command, { isNoise, hasChannel: this.#listen !== undefined }));
    this.#listen?.(child.channel!);
    child.send(JSON.stringify(this.#settings));
    const greeting = await nextReply<Greeting | Refusal>(child, START_SECONDS);
    if ('means' in greeting) return greeting;
    await this.stop();
    throw 'refusal' in greeting ? new Error(greeting.refusal) : startError('the tests', greeting);
  }

  async #send(task: Task): Promise<Child | Loss> {
    try {
      if (this.#child === undefined) await this.start();
    } catch (error) {
      return { loss: (error as Error).message, output: '' };
    }
    this.#child!.output = '';
    this.#child!.send(JSON.stringify(task));
    return this.#child!;
  }

  async test(request: Request): Promise<Result> {
    const child = await this.#send({ request });
    if (isLoss(child)) return child;
    const reply = await nextReply<Reply>(child, this.#settings.seconds);
    // The user's module lives in the main realm of the process, which the test has now used.
    if (isLoss(reply) || this.#settings.target.kind === 'preload') await this.stop();
    return { ...reply, output: child.output };
  }

  async answer(cases: Case[], seconds: number): Promise<Answers> {
    const child = await this.#send({ cases });
    if (isLoss(child)) return { answers: [], loss: child };
    const answers = await collect(cases.length, () => nextReply<string>(child, seconds));
    if (answers.loss) await this.stop();
    return answers;
  }

  async stop(): Promise<void> {
    await this.#child?.stop();
    this.#child = undefined;
  }
}
