// An engine in its own shell: a program that runs one file. Each task is a file, with the script in ../shell at its end.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { asciiJson } from '../../js/cli/json.js';
import type { Case } from '../fuzz/call.js';
import { atExit } from './exit.js';
import { type Answers, type Lane, type Result, START_SECONDS, collect, nextReply } from './lane.js';
import { Child, isLoss, startError } from './process.js';
import { type Greeting, REPLY_MARK, type Reply, type Request, type ShellTask } from './protocol.js';

const ownScript = (name: string): string => fs.readFileSync(path.join(__dirname, name), 'utf8');

export class ShellLane implements Lane {
  readonly #command: string[];
  readonly #seconds: number;
  readonly #script = ownScript('test262-shell.js');
  readonly #folder = fs.mkdtempSync(path.join(os.tmpdir(), 'regexact-'));
  /** The time that it gets to start: three times what it took at first. */
  #grace = 0;

  constructor(command: string[], seconds: number) {
    this.#command = command;
    this.#seconds = seconds;
    atExit(() => fs.rmSync(this.#folder, { recursive: true, force: true }));
  }

  #write(name: string, code: string): string {
    const file = path.join(this.#folder, name);
    fs.writeFileSync(file, code);
    return file;
  }

  #run(task: ShellTask, prelude = ''): Child {
    // As one string, a task stays within the limits that small engines have on the size of a function.
    const code = `${prelude}var $task = ${JSON.stringify(asciiJson(task))};\n${this.#script}`;
    // What a shell prints before the script's first line, such as its name, is not about any test.
    let hasBegun = false;
    function isNoise(line: string): boolean {
      if (hasBegun) return false;
      hasBegun = line.trimEnd().endsWith(REPLY_MARK);
      return true;
    }
    const child = new Child([...this.#command, this.#write('task.js', code)], { isNoise });
    child.endInput();
    return child;
  }

  async start(): Promise<Greeting> {
    const before = performance.now();
    const child = this.#run({});
    const means = await nextReply<string[]>(child, START_SECONDS);
    const loss = isLoss(means) ? means : await child.finish(START_SECONDS);
    if (loss)
      throw startError(`the shell ${this.#command[0]}, which must run a file and have print or console.log`, loss);
    this.#grace = (3 * (performance.now() - before)) / 1000;
    return { name: this.#command.join(' '), means: means as string[] };
  }

  async test({ test, includes, parseOnly, watch }: Request): Promise<Result> {
    const harness = includes.map(({ code }) => `${code}\n`).join('');
    const files = [this.#write('harness.js', harness), this.#write('test.js', `${test.code}\nfunction $parsed() {}\n`)];
    const child = this.#run(
      { test: { files, codes: [harness, test.code], parseOnly } },
      watch ? ownScript('test262-watch.js') : '',
    );
    const reply = await nextReply<Reply>(child, this.#seconds, this.#grace);
    const result = isLoss(reply) ? reply : ((await child.finish(this.#seconds + this.#grace)) ?? reply);
    if ('thrown' in result) result.thrown!.stack = result.thrown!.stack.replaceAll(files[1], test.name);
    return { output: child.output, ...result };
  }

  async answer(cases: Case[], seconds: number): Promise<Answers> {
    const child = this.#run({ cases });
    const { answers, loss } = await collect(cases.length, () => nextReply<string>(child, seconds, this.#grace));
    if (loss) return { answers, loss };
    // Any of the cases may have led to a bad end.
    const end = await child.finish(seconds + this.#grace);
    return { answers: end ? [] : answers, loss: end };
  }

  async stop(): Promise<void> {}
}
