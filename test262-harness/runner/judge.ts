// Runs one file in each of its modes, decides whether it has passed, and finds out what it can about a failure.
import fs from 'node:fs';
import path from 'node:path';
import type { Lane, Result } from '../engines/lane.js';
import { rewriteLiterals } from './literals.js';
import { type Metadata, modesOf, readMetadata } from './metadata.js';
import type { Request, Script, Use } from '../engines/protocol.js';

export interface Failure {
  reason: string;
  line?: number;
  /** The text from that line on. */
  assertion?: string;
  /** The last use of a pattern before the failure. */
  pattern?: Use;
  /** What the process printed. */
  output?: string;
}

export interface Outcome {
  file: string;
  features: string[];
  failure?: Failure;
  /** Why the engine cannot run it. */
  skipped?: string;
  /** Whether it has passed without touching the engine under test. */
  isUnreached?: boolean;
  seconds: number;
  /** The steps of the standard that the reference engine took. */
  steps: string[];
}

export interface Conditions {
  suite: string;
  /** Whether literals go to the constructor, and not to the host's parser. */
  rewrites: boolean;
  /** The properties of `$262` that the tests get. */
  means: string[];
}

export const hasPassed = ({ failure, skipped, isUnreached }: Outcome): boolean => !failure && !skipped && !isUnreached;

const LONGEST_ASSERTION = 300;

function reasonOf(result: Result, { negative }: Metadata): string | undefined {
  if ('loss' in result) return result.loss;
  if ('skip' in result) return undefined;
  if (result.thrown === undefined)
    return negative && `expected a ${negative.type} (${negative.phase}), but nothing was thrown`;
  const { type, phase, message } = result.thrown;
  return negative?.phase === phase && negative.type === type ? undefined : `${type} (${phase}): ${message}`;
}

/** The innermost place of a stack that lies in the test itself. */
function placeOf(stack: string, file: string, code: string): Pick<Failure, 'line' | 'assertion'> {
  const line = Number.parseInt(stack.split(`${file}:`)[1]);
  const lines = code.split(/\r\n|[\r\n\u2028\u2029]/).map((text) => text.trim());
  if (lines[line - 1] === undefined) return {};
  // A call whose arguments are on the next lines would say nothing without them.
  const last = lines.findIndex((text, index) => index >= line - 1 && !/[(,]$/.test(text));
  return {
    line,
    assertion: lines
      .slice(line - 1, Math.max(line, last + 1))
      .join(' ')
      .slice(0, LONGEST_ASSERTION),
  };
}

export class Judge {
  #conditions: Conditions;
  #includes = new Map<string, Script>();

  constructor(conditions: Conditions) {
    this.#conditions = conditions;
  }

  /** `explains` says whether a failure is worth a second run, to find the pattern. */
  async run(file: string, lane: Lane, explains: boolean): Promise<Outcome> {
    const outcome: Outcome = { file, features: [], seconds: 0, steps: [] };
    const before = performance.now();
    try {
      await this.#judge(outcome, lane, explains);
    } catch (error) {
      outcome.failure = { reason: `the runner cannot prepare the test: ${(error as Error).message}` };
    }
    return { ...outcome, seconds: (performance.now() - before) / 1000 };
  }

  async #judge(outcome: Outcome, lane: Lane, explains: boolean): Promise<void> {
    const { file } = outcome;
    const code = fs.readFileSync(path.join(this.#conditions.suite, 'test', file), 'utf8');
    const metadata = readMetadata(code);
    outcome.features = metadata.features;
    const needs = Array.from(code.matchAll(/\$262\.(\w+)/g), ([, name]) => name);
    const missing = needs.find((name) => !this.#conditions.means.includes(name));
    if (missing) return void (outcome.skipped = `the test needs $262.${missing}, for which this engine has no means`);

    const sloppy = this.#requestFor(file, code, metadata);
    const strict = { ...sloppy, test: { ...sloppy.test, code: `"use strict";${sloppy.test.code}` } };
    let isUnreached = true;
    for (const mode of modesOf(metadata)) {
      const request = mode === 'strict' ? strict : sloppy;
      const result: Result = await lane.test({ ...request, seeksContact: isUnreached });
      if ('skip' in result) return void (outcome.skipped = `the adapter has skipped a search: ${result.skip}`);
      if (!('loss' in result)) {
        outcome.steps.push(...(result.steps ?? []));
        isUnreached &&= result.isUnreached === true;
      }
      const reason = reasonOf(result, metadata);
      if (reason === undefined) continue;
      outcome.failure = { reason: `${mode}: ${reason}`, output: result.output.trim() || undefined };
      if ('loss' in result) return;
      Object.assign(outcome.failure, placeOf(result.thrown?.stack ?? '', file, code));
      const watched = explains ? await lane.test({ ...request, watch: true }) : result;
      // If watching has changed the failure, then what it saw belongs to another one.
      if ('use' in watched && reasonOf(watched, metadata) === reason) outcome.failure.pattern = watched.use;
      return;
    }
    outcome.isUnreached = isUnreached;
  }

  #requestFor(file: string, code: string, { flags, includes, negative }: Metadata): Request {
    const unsupported = ['async', 'module'].find((flag) => flags.includes(flag));
    if (unsupported) throw new Error(`it does not support the flag ${unsupported}`);
    const parseOnly = negative?.phase === 'parse';
    const names = flags.includes('raw') ? [] : ['assert.js', 'sta.js', ...includes];
    const test = this.#scriptOf(file, code, parseOnly);
    return { test, includes: names.map((name) => this.#include(name)), parseOnly, watch: false, seeksContact: false };
  }

  #scriptOf(name: string, code: string, mayBeMalformed: boolean): Script {
    try {
      if (this.#conditions.rewrites) return rewriteLiterals(name, code);
    } catch (error) {
      // The fault lies outside any pattern, as with a literal that never ends. It is the host's to find.
      if (!mayBeMalformed) throw error;
    }
    return { name, code, literals: [] };
  }

  #include(name: string): Script {
    if (!this.#includes.has(name)) {
      const code = fs.readFileSync(path.join(this.#conditions.suite, 'harness', name), 'utf8');
      this.#includes.set(name, this.#scriptOf(`harness/${name}`, code, false));
    }
    return this.#includes.get(name)!;
  }
}
