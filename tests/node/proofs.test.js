// What ties the proofs to the rest of the project, as far as that can be tested without Coq.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { COQ_PACKAGES, assumptionsIn, theoremsIn } from '../../scripts/lib/proofs.js';
import { filesUnder } from '../../scripts/lib/shell.js';
import { POSIX_ONLY, root, spawn, temporaryFolder } from '../support/index.js';

const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');

const THEOREMS = theoremsIn(path.join(root, 'proofs', 'Theorems.v'));

/** The theorems that some comments of the Rust name. A sentence may go over several lines. */
function theoremsNamedIn(rust) {
  const joined = rust.replace(/\n\s*\/\/[/!]?/g, '');
  const names = [...joined.matchAll(/Proved as `(\w+)` in `proofs\/Theorems\.v`/g)].map(([, name]) => name);
  assert.equal(names.length, joined.split('Proved as').length - 1, 'a theorem is named in other words');
  return names;
}

test('each theorem that the Rust names is in Theorems.v', () => {
  const named = filesUnder('src').flatMap((file) => theoremsNamedIn(read(file)));
  assert.ok(named.length > 0);
  assert.deepEqual(
    named.filter((name) => !THEOREMS.includes(name)),
    [],
  );
});

test('each pass names its theorem', () => {
  const passes = [...read('src/plan/passes/mod.rs').matchAll(/: &\[Pass\] =\s*&\[(.*?)\];/gs)].flatMap(([, list]) => [
    ...list.matchAll(/(\w+)::(\w+)/g),
  ]);
  assert.ok(passes.length >= 4);
  for (const [pass, file, name] of passes) {
    const [comment] = new RegExp(`(?:///.*\\n)*pub fn ${name}\\(`).exec(read(`src/plan/passes/${file}.rs`));
    assert.ok(theoremsNamedIn(comment).length > 0, `${pass} names no theorem`);
  }
});

test('the docs list the theorems of Theorems.v, and no others', () => {
  const listed = [...read('docs/proofs.md').matchAll(/^\| `([a-z_]+)` \|/gm)].map(([, name]) => name);
  assert.deepEqual(listed.sort(), THEOREMS.toSorted());
});

/** Sets Coq up on a machine that has only these shell scripts for commands. */
function setUpWith(commands, CI) {
  const folder = temporaryFolder();
  for (const [name, script] of Object.entries(commands))
    fs.writeFileSync(path.join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  const code = `import { setUpCoq } from './scripts/lib/proofs.js';
    process.getuid = () => 0;
    console.log(setUpCoq() ?? 'ready');`;
  return spawn(process.execPath, ['--input-type=module', '-e', code], { env: { PATH: folder, CI } });
}

test('a missing Coq is installed with apt-get', POSIX_ONLY, () => {
  const { stdout, stderr } = setUpWith({
    'apt-get': `echo apt; test $1 != install ||
      for name in coqc coqchk ocamlfind js_of_ocaml make; do /bin/ln -s "$0" "$PATH/$name"; done`,
  });
  assert.equal(stdout, 'ready\n');
  assert.match(stderr, /installing Debian's coq/);
});

test('where Coq cannot be had, the set-up says why, and under CI it fails', POSIX_ONLY, () => {
  assert.match(setUpWith({}).stdout, /Coq or js_of_ocaml is missing.*apt-get install coq/);
  const { status, stderr } = setUpWith({}, 'true');
  assert.equal(status, 1);
  assert.match(stderr, /under CI the proofs must be checked/);
});

test('the workflow, which is not root, installs the same packages first', () => {
  assert.match(read('.github/workflows/ci.yml'), new RegExp(`sudo apt-get install .* ${COQ_PACKAGES.join(' ')}\n`));
});

test("coqchk's report is understood in the forms of Coq 8.16, Coq 8.20 and Rocq 9", () => {
  const reportOf = (sections) => `CONTEXT SUMMARY\n===\n\n${sections.map((it) => `* ${it}\n  \n`).join('')}`;
  const old = ['Theory: Set is predicative', 'Axioms: <none>', 'Inductives whose positivity is assumed: <none>'];
  const newer = [...old, 'Theory: Rewrite rules are not allowed'];
  const newest = [...newer, 'Inductives relying on indices not mattering:\n    Corelib.Init.Logic.eq'];
  for (const sections of [old, newer, newest]) assert.deepEqual(assumptionsIn(reportOf(sections), true), []);
  for (const bad of [
    'Theory: Set is impredicative',
    'Theory: Rewrite rules are allowed (…)',
    'Axioms:\n    Regexact.a',
  ])
    assert.deepEqual(assumptionsIn(reportOf([...newest, bad]), false), [bad]);
  for (const library of ['Coq', 'Corelib', 'Stdlib']) {
    const sealed = reportOf([`Axioms:\n    ${library}.Sealed.lemma`]);
    assert.deepEqual([assumptionsIn(sealed, false).length, assumptionsIn(sealed, true).length], [0, 1]);
  }
  assert.equal(assumptionsIn('', true).length, 1);
});
