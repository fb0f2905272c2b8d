// The work that threads share, and their messages about it.
import fs from 'node:fs';
import { auditedLimit } from '../entries/planner.js';
import { ANY_USE, sharedCache } from '../shield/limits.js';
import type { Plan } from '../shield/plan.js';
import type { Written } from '../sources/model.js';
import { planFor } from '../shield/rewrite.js';
import { type Question, judge } from './judge.js';
import type { Judgement } from './model.js';
import { type Wish, repairFor } from './repairs.js';
import { scan } from './scan.js';
import { messageOf } from '../sources/text.js';

export interface Inputs {
  scan: string;
  judge: Question;
  repair: Wish;
  plan: string;
  limit: Written;
}

export interface Outputs {
  scan: ReturnType<typeof scan>;
  judge: Judgement;
  repair: ReturnType<typeof repairFor>;
  plan: Omit<Plan, 'edits'>;
  limit: { isSafe: boolean };
}

export type Job = keyof Inputs;

export interface Request<Name extends Job = Job> {
  job: Name;
  input: Inputs[Name];
}

export type Reply<Name extends Job = Job> = Outputs[Name] | { crash: string };

function plan(file: string): Outputs['plan'] {
  const { sites, doubt } = planFor(fs.readFileSync(file, 'utf8'), file);
  return { sites, doubt };
}

const limit = (pattern: Written) => ({ isSafe: auditedLimit(pattern, ANY_USE, sharedCache()) === Infinity });

const JOBS: { [Name in Job]: (input: Inputs[Name]) => Outputs[Name] } = { scan, judge, repair: repairFor, plan, limit };

export function perform<Name extends Job>({ job, input }: Request<Name>): Reply<Name> {
  try {
    return JOBS[job](input);
  } catch (error) {
    return { crash: messageOf(error) };
  }
}
