// The work that threads share, and their messages about it.
import { type Question, judge } from './judge.js';
import type { Judgement } from './model.js';
import { scan } from './scan.js';
import { messageOf } from '../sources/text.js';

export interface Inputs {
  scan: string;
  judge: Question;
}

export interface Outputs {
  scan: ReturnType<typeof scan>;
  judge: Judgement;
}

export type Job = keyof Inputs;

export interface Request<Name extends Job = Job> {
  job: Name;
  input: Inputs[Name];
}

export type Reply<Name extends Job = Job> = Outputs[Name] | { crash: string };

const JOBS: { [Name in Job]: (input: Inputs[Name]) => Outputs[Name] } = { scan, judge };

export function perform<Name extends Job>({ job, input }: Request<Name>): Reply<Name> {
  try {
    return JOBS[job](input);
  } catch (error) {
    return { crash: messageOf(error) };
  }
}
