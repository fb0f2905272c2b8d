// `--run`, with the packed product and packages that have published advisories.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { cachedPackages, node26 } from '../../scripts/lib/runtimes.js';
import { spawn } from '../support/index.js';
import { packedProject } from '../support/packed.js';

const cwd = packedProject({
  'app.cjs': `const SECRET = 'hunter2';
    require('path-to-regexp')('/:a-:b').test('/' + SECRET + '-x');
    require('minimatch')(SECRET, '*a*b*c');
    new (require('semver').Range)('>=  1.2.3');
    new (require('ajv'))({ $data: true }).compile({ type: 'object', properties: { text: { type: 'string', pattern: { $data: '1/rule' } } } })({ text: 'aaa', rule: '^(a|a)*$' });
    require('child_process').execFileSync(process.execPath, ['child.cjs']);
    new (require('worker_threads').Worker)('./worker.cjs');
    console.log('from the command');`,
  'child.cjs': `const comma = /a*b|a/;\nfor (const text of ['a', 'aaaaa', 'aa']) text.split(comma);\n'a b c'.replace(/\\s+x|\\w/g, '');`,
  'worker.cjs': `RegExp('w+' + process.argv.length + '|w+$').test('w'); require('assert').ok(/(x)/.test('x') && RegExp.$1 === 'x' && /x/.constructor === RegExp);`,
  'made.cjs': `console.log(Reflect.ownKeys(Object.assign(RegExp(JSON.parse('"^(a+b)+$"')), {})).length, RegExp(JSON.parse('"^(a+b)+$"')).test('ab'))`,
});
const packages = cachedPackages('advisories', [
  'path-to-regexp@0.1.7',
  'minimatch@3.1.2',
  'semver@7.5.1',
  'ajv@8.17.1',
]);
fs.cpSync(path.join(packages, 'node_modules'), path.join(cwd, 'node_modules'), {
  recursive: true,
  filter: (file) => !file.includes('.bin'),
});

const cli = (...words) => spawn(process.execPath, ['node_modules/regexact/dist/cli.cjs', ...words], { cwd });

test('it finds what is made at run time, in children and workers too, and shows no text', () => {
  const { status, stdout, stderr } = cli('audit', '--json', '--run', '--', process.execPath, 'app.cjs');
  assert.deepEqual([status, stderr, stdout.includes('hunter2')], [1, 'from the command\n', false]);
  const places = JSON.parse(stdout).findings.flatMap(({ source, places: all }) =>
    all.map((place) => ({ source, ...place })),
  );
  const callerOf = (isWanted) => places.find(isWanted)?.caller.line;
  assert.deepEqual(
    ['path-to-regexp', 'minimatch', 'semver'].map((name) => callerOf((it) => it.package === name)),
    [2, 3, 4],
  );
  assert.equal(
    callerOf((it) => it.source === '^(a|a)*$'),
    5,
  );
  const own = places.filter(({ file }) => file === 'child.cjs' || file === 'worker.cjs');
  assert.deepEqual(
    own.map(({ file, line, calls, longestText }) => [file, line, calls, longestText]),
    [
      ['child.cjs', 1, 3, 5],
      ['child.cjs', 3, 1, 5],
      ['worker.cjs', 1, 1, 1],
    ],
  );
});

test('a command that fails or is killed still gets its report, and one that cannot start is an error', () => {
  const run = (ending) => cli('audit', '--run', '--', process.execPath, '-e', `require('./child.cjs'); ${ending}`);
  assert.match(run('process.exit(3)').stdout, /^polynomial[^]*The command failed \(exit code 3\)/);
  assert.match(run('process.kill(process.pid, "SIGKILL")').stdout, /^polynomial[^]*The command failed/);
  const { status, stderr } = cli('audit', '--run', '--', 'no-such-command');
  assert.deepEqual([status, stderr.includes('cannot run no-such-command')], [2, true]);
});

test('shield --run lets the shield leave alone a safe pattern that is made at run time', { skip: !node26() }, () => {
  const ownKeys = () => spawn(node26(), ['--import', 'regexact/shield', 'made.cjs'], { cwd }).stdout;
  assert.equal(ownKeys(), '9 true\n');
  assert.match(
    cli('shield', '--run', '--', process.execPath, 'made.cjs').stdout,
    /run 1 pattern. The shield will leave 1 alone/,
  );
  assert.equal(ownKeys(), '1 true\n');
});
