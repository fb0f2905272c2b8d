// What `test262` and `fuzz` ask of any engine under test.
import type { Case } from '../fuzz/call.js';
import type { Child, Loss } from './process.js';
import { type Greeting, REPLY_MARK, type Reply, type Request } from './protocol.js';

/** Starting has a limit of its own, so that a short limit for tests does not fail them on a busy machine. */
export const START_SECONDS = 120;

/** The engine cannot say, for this reason. */
export interface Skip {
  skip: string;
}

export type Result = (Reply & { output: string }) | Skip | Loss;

/** The answers to the first of some cases. If there are fewer than were asked for, `loss` says why. */
export interface Answers {
  answers: (string | Skip)[];
  loss?: Loss;
}

/** Does one thing at a time, and starts a new process whenever the last cannot be used again. */
export interface Lane {
  /** Throws if the engine cannot start. */
  start(): Promise<Greeting>;
  test(request: Request): Promise<Result>;
  /** Each case may take `seconds`. */
  answer(cases: Case[], seconds: number): Promise<Answers>;
  stop(): Promise<void>;
}

export interface Engine {
  /** For a report's title, after the greeting's name. */
  label?: string;
  /** Whether it parses the literals of a program itself. */
  readsLiterals: boolean;
  /** Whether it gives only the spans of one match, and has none of the methods. */
  givesSpans: boolean;
  /** The limit for one run of a test, or for one case. */
  seconds: number;
  newLane(): Lane;
}

export const titleOf = (name: string, label?: string): string => (label === undefined ? name : `${name}, ${label}`);

/** One after another, since a command's first start may build the engine. If one cannot start, none is left running. */
export async function startAll(lanes: Lane[]): Promise<Greeting[]> {
  const greetings: Greeting[] = [];
  try {
    for (const lane of lanes) greetings.push(await lane.start());
    return greetings;
  } catch (error) {
    await Promise.all(lanes.map((lane) => lane.stop()));
    throw error;
  }
}

/** The next reply of a worker or a shell. */
export async function nextReply<Value>(child: Child, seconds: number, grace?: number): Promise<Value | Loss> {
  const line = await child.nextLine(seconds, grace);
  if (typeof line !== 'string') return line;
  if (!line.startsWith(REPLY_MARK)) return child.reject('a stray line was printed', line);
  try {
    return JSON.parse(line.slice(REPLY_MARK.length));
  } catch {
    return child.reject('a reply is not JSON', line.slice(REPLY_MARK.length));
  }
}

export async function collect(count: number, next: (index: number) => Promise<string | Skip | Loss>): Promise<Answers> {
  const answers: Answers['answers'] = [];
  while (answers.length < count) {
    const answer = await next(answers.length);
    if (typeof answer !== 'string' && 'loss' in answer) return { answers, loss: answer };
    answers.push(answer);
  }
  return { answers };
}
