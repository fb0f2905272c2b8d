// One worker process, as the runner sees it. Whatever becomes of the process, a question gets an answer.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { REPLY_MARK, readLines } from './protocol.js';

const KEPT_OUTPUT = 2000;

/** How long to wait for the pipes of a process that has ended. One that it has started may hold them open. */
const PIPE_MILLISECONDS = 1000;

/** Why a process gave no reply. It is gone. */
export interface Loss {
  loss: string;
}

export class WorkerProcess {
  /** The end of what it has printed besides its replies. */
  output = '';
  #child: ChildProcessWithoutNullStreams;
  #ended: Promise<Loss>;
  #loss: Loss | undefined;
  #answer: (reply: unknown) => void = () => {};

  constructor([program, ...words]: string[]) {
    const child = (this.#child = spawn(program, words));
    const keep = (text: string) => (this.output = (this.output + text).slice(-KEPT_OUTPUT));
    readLines(child.stdout, (line) => {
      if (line.startsWith(REPLY_MARK)) this.#answer(JSON.parse(line.slice(REPLY_MARK.length)));
      else if (line !== '') keep(`${line}\n`);
    });
    child.stderr.setEncoding('utf8').on('data', keep);
    // Writing fails once the process has ended, and that is reported below.
    child.stdin.on('error', () => {});
    child.on('exit', () => {
      const timer = setTimeout(() => [child.stdout, child.stderr].forEach((it) => it.destroy()), PIPE_MILLISECONDS);
      child.on('close', () => clearTimeout(timer));
    });
    this.#ended = new Promise<string>((resolve) => {
      child.on('error', (error) => resolve(`the process could not start: ${error.message}`));
      child.on('close', (code, signal) => resolve(`the process ended with ${signal ?? `exit code ${code}`}`));
    }).then((loss) => {
      this.#answer((this.#loss ??= { loss }));
      return this.#loss;
    });
  }

  async ask<Answer>(message: unknown, seconds: number): Promise<Answer | Loss> {
    if (this.#loss) return this.#loss;
    const timer = setTimeout(() => {
      this.#loss ??= { loss: `no result within ${seconds} s` };
      void this.stop();
    }, seconds * 1000);
    const answer = await new Promise((resolve) => {
      this.#answer = resolve;
      this.#child.stdin.write(`${JSON.stringify(message)}\n`);
    });
    clearTimeout(timer);
    return this.#loss ?? (answer as Answer);
  }

  async stop(): Promise<void> {
    this.#child.kill('SIGKILL');
    await this.#ended;
  }
}
