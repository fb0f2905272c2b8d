// The examples in the docs do what they say.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { transformSync } from '@babel/core';
import { filesUnder } from '../../scripts/lib/shell.js';
import { root, spawn, succeed } from '../support/index.js';
import { packedProject } from '../support/packed.js';

const env = { FORCE_COLOR: undefined };

/** The commands that examples use. Each takes its words and its input, and gives its output. */
const COMMANDS = {
  regexact: (words, input) => spawn(process.execPath, ['dist/cli.cjs', ...words], { env, input }).stdout,
  echo: (words) => `${words.join(' ')}\n`,
  tail: ([, count], input) => input.split(/^/m).slice(-count).join(''),
};

/** Runs a line as a shell would, if it has only single quotes and pipes. Windows has no such shell. */
function outputOf(line) {
  const commands = [[]];
  for (const [word, quoted] of line.matchAll(/'(.*?)'|\S+/g)) {
    if (word === '|') commands.push([]);
    else commands.at(-1).push(quoted ?? word);
  }
  return commands.reduce((input, [name, ...words]) => COMMANDS[name](words, input), '');
}

const CHECKS = {
  /** Each `console.log` has its output in a comment. */
  js(code) {
    const expected = [...code.matchAll(/console\.log\(.*; \/\/ (.*)$/gm)].map(([, output]) => output);
    assert.deepEqual(succeed(process.execPath, ['--input-type=module', '-e', code], { env }).split('\n'), expected);
  },
  console(session) {
    for (const [, command, output] of session.matchAll(/^\$ (.*)\n((?:[^$].*\n)*)/gm)) {
      assert.equal(outputOf(command), output);
    }
  },
  json(config) {
    const cwd = packedProject({ 'babel.config.json': config });
    assert.match(transformSync('/(?i:a)/', { cwd }).code, /^new RegExp/);
  },
};

/** As GitHub makes them from headings. */
const anchorsOf = (file) =>
  [...fs.readFileSync(file, 'utf8').matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

for (const page of ['README.md', 'CONTRIBUTING.md', ...filesUnder('docs').filter((name) => name.endsWith('.md'))]) {
  const text = fs.readFileSync(path.join(root, page), 'utf8');
  for (const [index, [, language, code]] of [...text.matchAll(/^```(js|console|json)\n(.*?)^```/gms)].entries()) {
    test(`${page}: example ${index + 1}`, () => CHECKS[language](code));
  }

  test(`${page}: its links lead somewhere`, () => {
    const broken = [...text.matchAll(/\]\((?!https:)([\w./-]*)#?([\w-]*)\)/g)].filter(([, file, anchor]) => {
      const target = path.join(root, file ? path.join(path.dirname(page), file) : page);
      return !fs.existsSync(target) || (anchor !== '' && !anchorsOf(target).includes(anchor));
    });
    assert.deepEqual(
      broken.map(([link]) => link),
      [],
    );
  });
}

test('npm start runs the example, or a script, under the patch', () => {
  assert.match(succeed(process.execPath, ['scripts/start.js']), /q1\/2026 is in 2026\nthe trap gives false/);
  assert.equal(
    spawn(process.execPath, ['scripts/start.js', '-e', "process.exit(new RegExp('(?i:a)').test('A') ? 7 : 0)"]).status,
    7,
  );
});
