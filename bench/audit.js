// The whole of `regexact audit` on a tree of packages with 10,000 distinct patterns, and what its attacks do.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import vm from 'node:vm';
import { root } from '../scripts/lib/shell.js';
import { seeded } from './random.js';
import { line } from './table.js';
import { median, milliseconds } from './timing.js';

const [PACKAGES, FILES_PER_PACKAGE, PATTERNS_PER_FILE] = [100, 20, 5];
const PATTERNS = PACKAGES * FILES_PER_PACKAGE * PATTERNS_PER_FILE;
/** Real files are mostly other code, which must be parsed too. */
const FUNCTIONS_PER_PATTERN = 10;

const WORDS = ['https?', 'import', 'data', 'px', 'true', 'end', 'v', '0x', 'class', 'user', 'utf-?8', 'id'];
const MARKS = [':', '=', ',', '-', '@', '#', '"', '<', '>', ';', '\\.', '\\/', '\\(', '\\)', '\\b'];
const SETS = ['\\d', '\\w', '\\s', '\\S', '.', '[a-z]', '[A-Za-z_$]', '[0-9a-f]', '[^"]', '[^>]', '[ \\t]', '[\\w.-]'];
const COUNTS = ['', '?', '+', '+', '*', '*', '*?', '{2}', '{1,3}', '{2,}'];

/** Patterns of everyday parts, most of them with a loop. */
function distinctPatterns() {
  const { random, pick } = seeded(1);
  /** @type {(depth: number) => string} */
  function term(depth) {
    const choice = random();
    if (choice < 0.5) return pick(choice < 0.2 ? WORDS : MARKS);
    if (choice < 0.8 || depth === 0) return pick(SETS) + pick(COUNTS);
    const body = random() < 0.4 ? `${terms(depth - 1)}|${terms(depth - 1)}` : terms(depth - 1);
    return choice < 0.82 ? `(?${pick('=!')}${body})` : `(${pick(['', '?:'])}${body})${pick(['', '', '?', '*', '+'])}`;
  }
  /** @type {(depth: number) => string} */
  const terms = (depth) => Array.from({ length: 2 + Math.floor(random() * (depth + 2)) }, () => term(depth)).join('');
  /** @type {Set<string>} */
  const patterns = new Set();
  while (patterns.size < PATTERNS)
    patterns.add(`/${pick(['', '^'])}${terms(2)}${pick(['', '', '$'])}/${pick(['', '', '', 'g', 'i', 'gm', 'u'])}`);
  return [...patterns];
}

/** @type {(pattern: string, index: number) => string} */
function codeAround(pattern, index) {
  const functions = Array.from(
    { length: FUNCTIONS_PER_PATTERN },
    (_, other) => `export function select${index}_${other}(items, { limit = ${other} } = {}) {
  return items.filter((item) => pattern${index}.test(item.name) && item.size / 2 > limit);
}\n`,
  );
  return `const pattern${index} = ${pattern};\n${functions.join('')}`;
}

/** @param {string} tree */
function writeTree(tree) {
  const patterns = distinctPatterns();
  for (let index = 0; index < PACKAGES; index++) {
    const name = `package-${index}`;
    const folder = path.join(tree, 'node_modules', name);
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ name, version: '1.0.0' }));
    for (let file = 0; file < FILES_PER_PACKAGE; file++) {
      const code = patterns.splice(0, PATTERNS_PER_FILE).map(codeAround).join('\n');
      fs.writeFileSync(path.join(folder, `${file}.${file % 4 === 0 ? 'ts' : 'js'}`), code);
    }
  }
}

export function audit() {
  const tree = fs.mkdtempSync(path.join(os.tmpdir(), 'regexact-bench-'));
  try {
    writeTree(tree);
    const words = [path.join(root, 'dist/cli.cjs'), 'audit', '--json'];
    const run = () => spawnSync(process.execPath, words, { cwd: tree, maxBuffer: 1 << 28 });
    const start = performance.now();
    const { status, stdout, stderr } = run();
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0 && status !== 1) throw new Error(`the audit failed: ${stderr}`);
    const { summary } = JSON.parse(stdout.toString());
    const columns = ['patterns', 'exponential', 'polynomial', 'unknown'];
    console.log(line('audit', ...columns, 'seconds', 'again'));
    const title = `${summary.files} files on ${os.availableParallelism()} cores`;
    console.log(line(title, ...columns.map((name) => `${summary[name]}`), seconds, milliseconds(run) / 1000));
    if (summary.patterns - summary.invalid !== PATTERNS)
      throw new Error(`the audit missed some of ${PATTERNS} patterns`);
  } finally {
    fs.rmSync(tree, { recursive: true, force: true });
  }
}

/**
 * Whether an attack of at most 200,000 units takes the unpatched host over 200 ms.
 * @param {{ source: string, flags: string }} pattern
 * @param {import('../js/tools.js').Attack} attack
 */
function slowsHost({ source, flags }, { pumps, suffix }) {
  for (let repeats = 8; ; repeats *= 2) {
    const text = pumps.map(({ prefix, pump }) => prefix + pump.repeat(repeats)).join('') + suffix;
    if (text.length > 200_000) return false;
    try {
      vm.runInNewContext("text.replace(new RegExp(source, flags), '')", { source, flags, text }, { timeout: 200 });
    } catch (error) {
      return /** @type {NodeJS.ErrnoException} */ (error).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    }
  }
}

function auditDependencies() {
  const words = [path.join(root, 'dist/cli.cjs'), 'audit', '--json', 'node_modules'];
  return JSON.parse(`${spawnSync(process.execPath, words, { cwd: root, maxBuffer: 1 << 28 }).stdout}`);
}

/** Audits this project's own dependencies, and tries every attack on the host. */
export function attacks() {
  const { audit: auditPattern } = createRequire(import.meta.url)('../dist/tools.cjs');
  const { summary, findings } = auditDependencies();
  const slow = findings.filter((/** @type {any} */ it) => slowsHost(it, auditPattern(it.source, it.flags).attack));
  console.log(line('attacks', 'patterns', 'unknown', 'findings', 'slow the host'));
  console.log(line('node_modules', ...[summary.patterns, summary.unknown, findings.length, slow.length].map(String)));
}

/** Looks for a repair of each finding in this project's own dependencies, and tries the attack on it in the host. */
export function repairs() {
  const { audit: auditPattern, repair } = createRequire(import.meta.url)('../dist/tools.cjs');
  /** @type {number[]} */
  const times = [];
  const { findings } = auditDependencies();
  const repaired = findings.filter((/** @type {any} */ { source, flags, use }) => {
    let changed = '';
    times.push(milliseconds(() => (changed = repair(source, flags, { use }).source)));
    if (changed && slowsHost({ source: changed, flags }, auditPattern(source, flags, { use }).attack))
      throw new Error(`the repair of /${source}/ is slow`);
    return changed;
  });
  console.log(line('repairs', 'findings', 'repaired', 'median, ms'));
  console.log(line('node_modules', `${findings.length}`, `${repaired.length}`, median(times)));
}
