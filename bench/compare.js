// A suite on each engine, as ratios to the host.
import { fork } from 'node:child_process';
import path from 'node:path';
import { flagsOf } from './limited.cjs';
import { rowOf, takeTurns } from './turns.js';

/**
 * @typedef {object} Settings
 * @property {string} packages
 * @property {string | undefined} corpus the path of the user's text
 * @property {string} only
 * @property {number | undefined} rounds each part has its own default
 * @property {boolean} countsInstructions
 * @property {boolean} hasExtras whether the interpreter and re2js take part
 * @property {keyof typeof import('../scripts/lib/browsers.js').BROWSERS} browser
 * @property {number} seed
 * @property {number} cases
 */

/** @type {(child: import('node:child_process').ChildProcess, request?: string | number) => Promise<any>} */
function ask(child, request) {
  return new Promise((resolve, reject) => {
    child.removeAllListeners('exit').once('exit', () => reject(new Error('an engine has stopped')));
    child.once('message', (/** @type {unknown[]} */ [reply]) => resolve(reply));
    if (request !== undefined) child.send(request);
  });
}

/**
 * Starts a process for each contender, and ends them after `use`.
 * @template Result
 * @param {string} suite
 * @param {string[]} contenders
 * @param {Settings} settings
 * @param {(names: string[], contenders: Parameters<typeof takeTurns>[1]) => Promise<Result>} use
 */
async function withContenders(suite, contenders, settings, use) {
  const children = contenders.map((contender) =>
    fork(path.join(import.meta.dirname, 'contender.js'), [JSON.stringify({ suite, contender, ...settings })], {
      execArgv: flagsOf(contender),
    }),
  );
  try {
    const [names] = await Promise.all(children.map((child) => ask(child)));
    return await use(
      names.filter((/** @type {string} */ name) => name.includes(settings.only)),
      Object.fromEntries(contenders.map((name, index) => [name, (request) => ask(children[index], request)])),
    );
  } finally {
    for (const child of children) child.kill();
  }
}

/** The first contender is the measure of the others. @type {(suite: string, contenders: string[], settings: Settings) => Promise<import('./turns.js').Row[]>} */
export const compareAmong = (suite, contenders, settings) =>
  withContenders(suite, contenders, settings, (names, started) => takeTurns(names, started, settings.rounds));

/** @type {(suite: string, settings: Settings) => Promise<import('./turns.js').Row[]>} */
export function compare(suite, settings) {
  const extras =
    suite === 'search' && settings.hasExtras ? ['interpreter', 're2js'] : suite === 'libraries' ? ['shield'] : [];
  return compareAmong(suite, ['host', 'regexact', ...extras], settings);
}

/**
 * Loading a library and running it once, in a new process that has installed the engine.
 * @param {Settings} settings
 */
export async function first(settings) {
  const contenders = ['host', 'regexact'];
  const rows = [];
  for (const name of await withContenders('libraries', ['host'], settings, async (names) => names)) {
    const turns = [];
    while (turns.length < (settings.rounds ?? 5)) {
      const runs = [];
      for (const contender of contenders)
        runs.push(await withContenders('libraries', [contender], settings, (_, started) => started[contender](name)));
      turns.push(runs);
    }
    rows.push(rowOf(name, contenders, turns));
  }
  return rows;
}
