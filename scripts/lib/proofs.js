// Builds the Coq proofs, and refuses them if they assume anything. Only `npm test` needs Coq.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ask, filesUnder, root } from './shell.js';
import { installDebianPackages } from './toolchain.js';

export const COQ_PACKAGES = ['coq', 'ocaml-nox', 'ocaml-findlib', 'js-of-ocaml', 'make'];

const hasTools = () =>
  ['coqc', 'coqchk', 'js_of_ocaml', 'make'].every((command) => ask(command, ['--version']) !== undefined) &&
  ask('ocamlfind', ['query', 'js_of_ocaml']) !== undefined;

/**
 * Installs Coq, OCaml and js_of_ocaml if need be. Under `CI` it is an error if they cannot be had.
 * @returns {string | undefined} why they are still missing, if they are
 */
export function setUpCoq() {
  if (hasTools()) return undefined;
  try {
    installDebianPackages(COQ_PACKAGES, `installing them takes root: apt-get install ${COQ_PACKAGES.join(' ')}`);
    if (!hasTools()) throw new Error('their packages are installed, but their commands do not run');
    return undefined;
  } catch (error) {
    const reason = `Coq or js_of_ocaml is missing, and ${/** @type {Error} */ (error).message}`;
    if (process.env.CI) throw new Error(`under CI the proofs must be checked. ${reason}`, { cause: error });
    return reason;
  }
}

/**
 * A file's text with blanks for its comments and strings. Comments nest, and hide nothing within a string.
 * @param {string} file
 */
function codeOf(file) {
  let depth = 0;
  return fs.readFileSync(file, 'utf8').replace(/"[^"]*"|\(\*|\*\)|[^]/g, (token) => {
    if (token === '(*') depth++;
    const isCode = depth === 0 && !token.startsWith('"');
    if (token === '*)' && depth > 0) depth--;
    return isCode ? token : token.replace(/./g, ' ');
  });
}

/**
 * The names of all that a file states and proves.
 * @param {string} file
 */
export function theoremsIn(file) {
  const statements = /\b(?:Theorem|Example|Lemma|Corollary|Proposition|Fact|Remark|Property)\s+([\w']+)/g;
  return [...codeOf(file).matchAll(statements)].map(([, name]) => name);
}

/** What leaves a proof open, declares something without one, or switches a check of the kernel off. */
const ASSUMING =
  /\b(?:Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?|bypass_check|Unset\s+\w+\s+Checking)\b/g;

/**
 * @param {string} folder
 * @param {string[]} files
 */
function refuseAssumingWords(folder, files) {
  const found = files.flatMap((file) => {
    const code = codeOf(path.join(folder, file));
    return [...code.matchAll(ASSUMING)].map(
      ({ 0: word, index }) => `${file}:${code.slice(0, index).split('\n').length}: ${word}`,
    );
  });
  if (found.length > 0) throw new Error(`the proofs may assume nothing:\n${found.join('\n')}`);
}

/**
 * Both outputs of a command that must succeed.
 * @param {string} cwd
 * @param {string} command
 * @param {string[]} words
 */
function outputOf(cwd, command, words) {
  const { status, stdout, stderr, error } = spawnSync(command, words, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stdout + stderr}`);
  return stdout + stderr;
}

/**
 * Asks once, about a tuple of all the theorems, so that Coq walks the lemmas that they share only once.
 * @param {string} folder
 * @param {string[]} theorems
 */
function requireClosed(folder, theorems) {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'regexact-proofs-'));
  try {
    const tuple = theorems.map((name) => `@Regexact.Theorems.${name}`).join(', ');
    fs.writeFileSync(
      path.join(scratch, 'Closed.v'),
      `Require Regexact.Theorems.\nDefinition theorems := (${tuple}).\nPrint Assumptions theorems.\n`,
    );
    const answer = outputOf(scratch, 'coqc', ['-Q', folder, 'Regexact', 'Closed.v']).trim();
    if (answer !== 'Closed under the global context') throw new Error(`Theorems.v rests on assumptions:\n${answer}`);
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}

/** The sections of coqchk's report that assume nothing: an empty list, or a default of Coq's logic. */
const HARMLESS = [
  /:\s*(<none>)?$/,
  /^Theory: Set is predicative$/,
  /^Theory: Rewrite rules are not allowed$/,
  /^Inductives relying on indices not mattering:/,
];

/**
 * The sections of coqchk's report that tell of an assumption, or that we do not know.
 * @param {string} report
 * @param {boolean} withLibrary whether the standard library was checked too
 */
export function assumptionsIn(report, withLibrary) {
  // A sealed module of the library looks like axioms until it is checked. `requireClosed` sees through the seal.
  const ours = withLibrary ? report : report.replace(/^ +(Coq|Corelib|Stdlib)\.\S+\n/gm, '');
  const sections = ours
    .split(/^\* /m)
    .slice(1)
    .map((section) => section.trim());
  if (!sections.some((section) => section.startsWith('Axioms:'))) return [`a report with no list of axioms: ${report}`];
  return sections.filter((section) => !HARMLESS.some((form) => form.test(section)));
}

/**
 * Has Coq's separate checker go over the compiled files, and reads its report of what they assume.
 * @param {string} folder
 * @param {string[]} files
 * @param {boolean} withLibrary whether to check Coq's standard library again too, which takes a minute
 */
function recheck(folder, files, withLibrary) {
  const modules = files.map((file) => `Regexact.${file.slice(0, -'.v'.length).replaceAll('/', '.')}`);
  const wanted = withLibrary ? modules : modules.flatMap((name) => ['-norec', name]);
  const report = outputOf(folder, 'coqchk', ['-silent', '--output-context', '-Q', '.', 'Regexact', ...wanted]);
  const assumptions = assumptionsIn(report, withLibrary);
  if (assumptions.length > 0) throw new Error(`coqchk reports assumptions:\n${assumptions.join('\n')}`);
}

/**
 * Throws unless every proof is complete. The folder `extraction` proves nothing, and `buildModel` compiles it.
 * @param {object} [options]
 * @param {string} [options.folder] one to take the place of proofs/
 * @param {'quick' | 'ci' | 'full'} [options.depth] a quick check leaves out coqchk
 * @returns {{ files: string[], theorems: string[] }} what was checked
 */
export function checkProofs({ folder = path.join(root, 'proofs'), depth = 'ci' } = {}) {
  const present = filesUnder(folder).map((file) => file.slice(folder.length + 1));
  const sources = present.filter((file) => file.endsWith('.v'));
  refuseAssumingWords(folder, sources);
  const theorems = theoremsIn(path.join(folder, 'Theorems.v'));
  if (theorems.length === 0) throw new Error('Theorems.v states no theorem');

  // Coq would go on loading what was compiled from a file that is gone.
  for (const file of present)
    if (file.endsWith('.vo') && !sources.includes(file.slice(0, -1))) fs.rmSync(path.join(folder, file));
  const files = sources.filter((file) => !file.startsWith('extraction/'));
  outputOf(folder, 'coq_makefile', ['-f', '_CoqProject', ...files, '-o', 'Makefile']);
  outputOf(folder, 'make', ['--silent', `--jobs=${os.availableParallelism()}`]);
  requireClosed(folder, theorems);
  if (depth !== 'quick') recheck(folder, files, depth === 'full');
  return { files, theorems };
}
