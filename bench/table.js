import { geometricMean, median } from './timing.js';

/** @typedef {import('./turns.js').Row} Row */

/** @type {(rows: Row[], contender: string) => number[]} */
export const ratiosOf = (rows, contender) =>
  rows.flatMap(({ ratios, standsApart }) => (standsApart ? [] : (ratios[contender] ?? [])));

/** @type {(name: string, ...cells: (string | number | undefined)[]) => string} */
export const line = (name, ...cells) =>
  name.padEnd(44) +
  cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(2) : (cell ?? 'refuses')).padStart(13)).join('');

/**
 * The last lines of a table. One extreme row can move the mean far, so the median stands beside it.
 * @param {number[][]} columns
 */
export function summary(columns) {
  if (columns.flat().length === 0) return [];
  const worst = (/** @type {number[]} */ ratios) => Math.max(...ratios);
  return Object.entries({ 'geometric mean': geometricMean, median, worst }).map(([name, summarise]) =>
    line(name, ...columns.map((ratios) => (ratios.length > 0 ? summarise(ratios) : ''))),
  );
}

/** @param {Row[]} rows */
export function table(rows, measure = 'host') {
  const contenders = Object.keys(rows[0].ratios);
  const show = (/** @type {Row} */ { name, hostTime, ratios, megabytes = [], wrong }) =>
    line(name, hostTime, ...Object.values(ratios), ...megabytes) + wrong.map((it) => `  ${it} is WRONG`).join('');
  return [
    line(
      `time, as a multiple of ${measure === 'host' ? "the host's" : `${measure}'s`}`,
      `${measure}, ms`,
      ...contenders,
      ...(rows[0].megabytes ? ['host, MB', 'regexact, MB'] : []),
    ),
    ...rows.filter((row) => !row.standsApart).map(show),
    ...summary([[], ...contenders.map((contender) => ratiosOf(rows, contender))]),
    ...rows.filter((row) => row.standsApart).map(show),
  ].join('\n');
}
