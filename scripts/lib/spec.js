// The standard's sections and steps, and the reference engine's markers. A step's id is section/algorithm/number.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { filesUnder, root } from './shell.js';

export const reviewedFile = path.join(root, 'spec', 'reviewed.json');

/** With all that is nested in them. */
const WATCHED = [
  'sec-regexp-regular-expression-objects',
  'sec-getsubstitution',
  'sec-regular-expressions-patterns',
  'sec-regexp.prototype.compile',
];

/** Every step within these needs a marker. Other steps may have one. */
const MARKED = ['sec-pattern-semantics', 'sec-regular-expressions-patterns'];

/** The parser does the work of these. */
const UNMARKED = [
  'sec-patterns-static-semantics-is-character-class-annexb',
  'sec-patterns-static-semantics-character-value-annexb',
  'sec-parsepattern-annexb',
];

/** @typedef {{ hash: string, algorithms: string[], marked: boolean }} Section each algorithm is its step numbers */

/** @returns {Record<string, { hash: string, algorithms?: string[] }>} */
export const readReviewed = () => JSON.parse(fs.readFileSync(reviewedFile, 'utf8'));

/**
 * @param {string} section
 * @param {string[]} algorithms
 */
export const stepsOf = (section, algorithms = []) =>
  algorithms.flatMap((numbers, index) => numbers.split(' ').map((number) => `${section}/${index + 1}/${number}`));

/** The matcher's steps, in the edition that was last reviewed. */
export const reviewedSteps = () =>
  Object.entries(readReviewed()).flatMap(([id, { algorithms }]) => stepsOf(id, algorithms));

/** @param {number} number below 40 */
const roman = (number) =>
  'x'.repeat(number / 10) + ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'][number % 10];

/**
 * The source numbers every step "1.", and nests by indentation.
 * @param {string} algorithm
 */
function numberSteps(algorithm) {
  /** @type {{ indent: number, count: number }[]} */
  let levels = [];
  const numbers = [...algorithm.matchAll(/^( *)1\. /gm)].map(([, { length: indent }]) => {
    levels = levels.filter((level) => level.indent <= indent);
    if (levels.at(-1)?.indent !== indent) levels.push({ indent, count: 0 });
    levels[levels.length - 1].count++;
    return levels
      .map(({ count }, depth) => [count, String.fromCharCode(96 + count), roman(count)][depth % 3])
      .join('.');
  });
  return numbers.join(' ');
}

/**
 * @param {string} html the standard's spec.html
 * @returns {Map<string, Section>}
 */
export function readSections(html) {
  const sections = new Map();
  /** @type {{ id: string, text: string }[]} */
  const open = [];
  for (const piece of html.replace(/\r\n?/g, '\n').split(/(<\/?emu-(?:clause|annex)\b[^>]*>)/)) {
    const within = (/** @type {string[]} */ ids) => open.some(({ id }) => ids.includes(id));
    if (/^<emu-(clause|annex)/.test(piece)) {
      open.push({ id: /\sid="([^"]*)"/.exec(piece)?.[1] ?? '', text: '' });
    } else if (/^<\/emu-(clause|annex)/.test(piece) && open.length > 0) {
      const { id, text } = open[open.length - 1];
      if (within(WATCHED)) {
        const hash = createHash('sha256').update(text.trim().replace(/\s+/g, ' ')).digest('hex').slice(0, 16);
        const algorithms = [...text.matchAll(/<emu-alg\b[^>]*>(.*?)<\/emu-alg>/gs)].map(([, steps]) =>
          numberSteps(steps),
        );
        sections.set(id, { hash, algorithms, marked: within(MARKED) && !within(UNMARKED) });
      }
      open.pop();
    } else if (open.length > 0) {
      open[open.length - 1].text += piece;
    }
  }
  return sections;
}

/** @returns {Set<string>} the ids of the steps that `src/reference` has markers for */
export function readMarkers() {
  const ids = new Set();
  const macros = /algorithm!\(\s*"\w+",\s*"([^"]+)"(?:,\s*\[?([\d, ]+))?|(?:step|check)!\(\s*((?:"[^"]+"(?: \| )?)+)/g;
  for (const file of filesUnder('src/reference').filter((name) => !name.endsWith('markers.rs'))) {
    let algorithms = /** @type {string[]} */ ([]);
    for (const [, section, ordinals = '1', marker] of fs.readFileSync(path.join(root, file), 'utf8').matchAll(macros)) {
      if (section) algorithms = ordinals.split(',').map((ordinal) => `${section}/${ordinal.trim()}`);
      const numbers = marker?.replaceAll('"', '').split(' | ');
      if (numbers) algorithms.forEach((algorithm, index) => ids.add(`${algorithm}/${numbers[index] ?? numbers[0]}`));
    }
  }
  return ids;
}
