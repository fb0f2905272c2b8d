// The packed product on each runtime that runs files. workerd has tests of its own.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { RUNTIMES } from '../../scripts/lib/runtimes.js';
import { succeed, writeFiles } from '../support/index.js';
import { packedProject } from '../support/packed.js';
import { APPS, APP_OUTPUT, TOOL_APPS, TOOL_OUTPUT, within } from './support/app.js';
import { documented } from './support/recipes.js';
import { REPORT_FILES, checkReport } from './support/report.js';

const cwd = packedProject({
  ...APPS,
  ...TOOL_APPS,
  ...REPORT_FILES,
  'main.mjs': `import './watch.mjs';
    import { report } from './report.mjs';
    await import('regexact/register');
    console.log(report());`,
  'properties.mjs': `import { install } from 'regexact';
    const keys = Reflect.ownKeys(RegExp);
    const read = () => (/(b)(c)/.test('abcd'), keys.map((key) => [String(key), typeof RegExp[key] === 'function' || RegExp[key]]));
    const before = read();
    install();
    console.log(JSON.stringify([before, read()]));`,
  'watched.mjs': `import 'regexact/register';
    process.on('warning', ({ message }) => console.log(message));
    Date.now = performance.now = () => 0;
    try { ('ab'.repeat(2000) + 'c!').replace(/^(.*)(.*)(.*)(.*)\\4\\3\\2\\1!/, ''); } catch ({ code }) { console.log(code); }`,
  'app.js': "console.log(/^(?:(a+)+b|a+!)/.test('a'.repeat(99) + '!'));",
});

// As an install from the registry leaves it. Deno resolves `npm:` by the version that it finds here.
writeFiles(cwd, { 'package.json': '{ "dependencies": { "regexact": "*" } }' });

const PRELOADS = {
  Node: 'node --import regexact/register app.js',
  Bun: 'bun --preload regexact/register app.js',
  Deno: 'deno run --preload npm:regexact/register app.js',
};

for (const [name, find] of Object.entries(RUNTIMES).filter(([key]) => key !== 'workerd')) {
  const runtime = find();
  const options = { skip: runtime === undefined };
  // Deno gets no permissions, unless a variable is to be read.
  const run = (file, env) =>
    succeed(runtime, name === 'Deno' ? ['run', ...(env ? ['--allow-env'] : []), file] : [file], within(cwd, env));

  test(`${name}: import, require, register and a preload install it`, options, () => {
    for (const file of Object.keys(APPS)) assert.equal(run(file), APP_OUTPUT);
    assert.equal(succeed(runtime, documented(PRELOADS[name.split(' ')[0]]), within(cwd)), 'true');
  });

  test(`${name}: import and require load the tools`, options, () => {
    for (const file of Object.keys(TOOL_APPS)) assert.equal(run(file), TOOL_OUTPUT);
  });

  test(`${name}: the results are right with default options`, options, () => {
    checkReport(run('main.mjs'), { gotHot: true });
  });

  test(`${name}: every own property of the host's RegExp reads as before`, options, () => {
    const [before, after] = JSON.parse(run('properties.mjs'));
    assert.deepEqual(after, before);
    assert.equal(Object.fromEntries(after).multiline, name === 'Bun' ? false : undefined);
  });

  test(`${name}: a runaway is reported with its place, and a time limit ends it despite fake clocks`, options, () => {
    const output = run('watched.mjs', { REGEXACT_REPORT: '1', REGEXACT_TIME_LIMIT: '500' });
    assert.match(output, /^TIME_LIMIT$/m);
    assert.match(output, /ran away on a text of length 4002, at .*watched.mjs:4$/m);
  });

  for (const engine of process.env.FULL_TESTS ? ['interpreter', 'compiled'] : []) {
    test(`${name}: the results are right with the engine '${engine}'`, options, () => {
      checkReport(run('main.mjs', { REGEXACT_ENGINE: engine }), { gotHot: engine === 'compiled' });
    });
  }
}
