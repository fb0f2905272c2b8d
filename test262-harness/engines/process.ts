// A child process that answers in lines. Whatever becomes of it, a wait for a line ends.
import { type ChildProcess, spawn } from 'node:child_process';
import type { Duplex } from 'node:stream';
import { atExit } from './exit.js';
import { REPLY_MARK, readLines } from './protocol.js';

const KEPT_OUTPUT = 2000;
const LONGEST_EXCERPT = 200;

/** How long to wait for the pipes of a process that has ended. One that it has started may hold them open. */
const PIPE_MILLISECONDS = 1000;

/** A command may be a script that starts the real engine. As a group, both can be ended. */
const HAS_GROUPS = process.platform !== 'win32';

/** Why a process gave no reply, and the end of what it printed. The process is gone. */
export interface Loss {
  loss: string;
  output: string;
  isHang?: boolean;
}

export const isLoss = (value: unknown): value is Loss => typeof value === 'object' && value !== null && 'loss' in value;

export const startError = (what: string, { loss, output }: Loss): Error =>
  new Error(`cannot start ${what}: ${loss}\n${output}`.trim());

interface Options {
  /** Picks the lines of standard output that nobody waits for. */
  isNoise?(line: string): boolean;
  /** Whether it gets a fourth stream, as descriptor 3. */
  hasChannel?: boolean;
}

export class Child {
  /** The end of its standard error and of its noise. */
  output = '';
  readonly channel: Duplex | undefined;
  readonly #process: ChildProcess;
  readonly #closed: Promise<void>;
  #lines: string[] = [];
  #taken = 0;
  #end: string | undefined;
  #wake = (): void => {};

  constructor([program, ...words]: string[], { isNoise, hasChannel }: Options = {}) {
    const child = spawn(program, words, { detached: HAS_GROUPS, stdio: Array(hasChannel ? 4 : 3).fill('pipe') });
    this.#process = child;
    this.channel = child.stdio[3] as Duplex | undefined;
    const forget = atExit(() => this.#kill());
    readLines(child.stdout!, (line) => {
      if (line.trim() === '') return;
      if (isNoise?.(line)) return line.includes(REPLY_MARK) || this.#keep(`${line}\n`);
      this.#lines.push(line);
      this.#wake();
    });
    child.stderr!.setEncoding('utf8').on('data', (text: string) => this.#keep(text));
    // Writing fails once the process has ended, and that is reported below.
    for (const stream of [child.stdin, this.channel]) stream?.on('error', () => {});
    child.on('exit', () => {
      this.#kill();
      const timer = setTimeout(() => child.stdio.forEach((stream) => stream?.destroy()), PIPE_MILLISECONDS);
      child.on('close', () => clearTimeout(timer));
    });
    this.#closed = new Promise<string>((resolve) => {
      child.on('error', (error) => resolve(`the process could not start: ${error.message}`));
      child.on('close', (code, signal) => resolve(`the process ended with ${signal ?? `exit code ${code}`}`));
    }).then((end) => {
      forget();
      this.#end = end;
      this.#wake();
    });
  }

  #keep(text: string): void {
    this.output = (this.output + text).slice(-KEPT_OUTPUT);
  }

  #kill(): void {
    const { pid } = this.#process;
    if (pid === undefined || this.#end !== undefined) return;
    try {
      process.kill(HAS_GROUPS ? -pid : pid, 'SIGKILL');
    } catch {
      // None of the group is left.
    }
  }

  send(line: string): void {
    this.#process.stdin!.write(`${line}\n`);
  }

  /** For a process that would otherwise wait for input. */
  endInput(): void {
    this.#process.stdin!.end();
  }

  /** `grace` is time beyond the limit, for a process that has yet to start. */
  async nextLine(seconds: number, grace = 0): Promise<string | Loss> {
    if (this.#taken === this.#lines.length) {
      [this.#lines, this.#taken] = [[], 0];
      if (this.#end === undefined) await this.#news(seconds + grace);
    }
    if (this.#taken < this.#lines.length) return this.#lines[this.#taken++];
    if (this.#end !== undefined) return { loss: this.#end, output: this.output };
    await this.stop();
    return { loss: `no result within ${seconds} s`, output: this.output, isHang: true };
  }

  #news(seconds: number): Promise<void> {
    return new Promise((resolve) => {
      // If this process was busy, the line may be in the pipe already. It is read before an immediate runs.
      const timer = setTimeout(() => setImmediate(resolve), seconds * 1000);
      this.#wake = () => resolve(clearTimeout(timer));
    });
  }

  /** Ends a process that has printed a line which it should not have. */
  async reject(loss: string, line: string): Promise<Loss> {
    await this.stop();
    return { loss, output: `${this.output}${line.slice(0, LONGEST_EXCERPT)}` };
  }

  /** Waits until it ends by itself. It is a loss if that is not a normal end. */
  async finish(seconds: number): Promise<Loss | undefined> {
    const timer = setTimeout(() => this.#kill(), seconds * 1000);
    await this.#closed;
    clearTimeout(timer);
    if (this.#process.exitCode !== 0) return { loss: `after its last result, ${this.#end}`, output: this.output };
  }

  async stop(): Promise<void> {
    this.#kill();
    await this.#closed;
  }
}
