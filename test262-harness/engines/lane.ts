// Runs requests one after another, and starts a new worker process whenever the last cannot be used again.
import { type Loss, WorkerProcess } from './process.js';
import type { Greeting, Reply, Request, Settings } from './protocol.js';

/** Starting has a limit of its own, so that a short limit for tests does not fail them on a busy machine. */
const START_SECONDS = 120;

export type Result = (Reply | Loss) & { output: string };

export class Lane {
  #command: string[];
  #settings: Settings;
  #worker: WorkerProcess | undefined;

  constructor(command: string[], settings: Settings) {
    this.#command = command;
    this.#settings = settings;
  }

  /** Throws if the worker cannot start. */
  async start(): Promise<Exclude<Greeting, { refusal: string }>> {
    const worker = (this.#worker = new WorkerProcess(this.#command));
    const greeting = await worker.ask<Greeting>(this.#settings, START_SECONDS);
    if ('runtime' in greeting) return greeting;
    await this.stop();
    throw new Error(
      'refusal' in greeting ? greeting.refusal : `cannot start the tests: ${greeting.loss}\n${worker.output}`.trim(),
    );
  }

  async run(request: Request): Promise<Result> {
    try {
      if (this.#worker === undefined) await this.start();
    } catch (error) {
      return { loss: (error as Error).message, output: '' };
    }
    const worker = this.#worker!;
    worker.output = '';
    const reply = await worker.ask<Reply>(request, this.#settings.seconds);
    // The user's module lives in the main realm of the process, which the test has now used.
    if ('loss' in reply || this.#settings.target.kind === 'preload') await this.stop();
    return { ...reply, output: worker.output };
  }

  async stop(): Promise<void> {
    await this.#worker?.stop();
    this.#worker = undefined;
  }
}
