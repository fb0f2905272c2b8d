// A suite on each engine, as ratios to the host.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { geometricMean } from './timing.js';

/** @typedef {{ name: string, hostTime: number, ratios: Record<string, number | undefined>, wrong: string[] }} Row */
/** @typedef {{ packages: string, corpus: string | undefined, only: string, rounds: number }} Settings */

/**
 * The engines take turns, and the best round counts, because a busy machine only ever adds time.
 * @param {string} suite
 * @param {Settings} settings
 * @returns {Row[]}
 */
export function compare(suite, settings) {
  const contenders = ['host', 'regexact', ...(suite === 'search' ? ['interpreter', 're2js'] : [])];
  /** @type {Record<string, Record<string, { time: number, digest: string } | null>[]>} */
  const runs = Object.fromEntries(contenders.map((contender) => [contender, []]));
  for (let round = 0; round < settings.rounds; round++) {
    for (const contender of contenders) {
      const words = [path.join(import.meta.dirname, 'contender.js'), JSON.stringify({ suite, contender, ...settings })];
      runs[contender].push(JSON.parse(execFileSync(process.execPath, words, { encoding: 'utf8' })));
    }
  }
  return Object.keys(runs.host[0]).map((name) => {
    const best = (/** @type {string} */ contender) => Math.min(...runs[contender].map((run) => run[name]?.time ?? NaN));
    const isWrong = (/** @type {string} */ contender) =>
      runs[contender].some((run) => run[name] && run[name].digest !== runs.host[0][name]?.digest);
    const ratios = contenders.slice(1).map((contender) => [contender, best(contender) / best('host') || undefined]);
    return { name, hostTime: best('host'), ratios: Object.fromEntries(ratios), wrong: contenders.filter(isWrong) };
  });
}

/** @type {(rows: Row[], contender: string) => number} */
export const meanOf = (rows, contender) => geometricMean(rows.flatMap(({ ratios }) => ratios[contender] ?? []));

/** @type {(name: string, ...cells: (string | number | undefined)[]) => string} */
export const line = (name, ...cells) =>
  name.padEnd(44) +
  cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(2) : (cell ?? 'refuses')).padStart(13)).join('');

/** @param {Row[]} rows */
export function table(rows) {
  const contenders = Object.keys(rows[0].ratios);
  return [
    line("time, as a multiple of the host's", 'host, ms', ...contenders),
    ...rows.map(
      ({ name, hostTime, ratios, wrong }) =>
        line(name, hostTime, ...Object.values(ratios)) + wrong.map((it) => `  ${it} is WRONG`),
    ),
    line('geometric mean', '', ...contenders.map((contender) => meanOf(rows, contender))),
  ].join('\n');
}
