// Sequences of calls on the packed product with default options, and on a build with tiny thresholds, against the host.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import vm from 'node:vm';
import { inProcess, writeFiles } from '../support/index.js';
import { packedProject } from '../support/packed.js';
import { play } from '../support/play.js';
import { TINY, testBuild } from '../support/test-build.js';

const cwd = packedProject();
const SEEDS = Array.from({ length: process.env.FULL_TESTS ? 12 : 3 }, (_, index) => index + 1);

function compare(core, game, options) {
  const { lines, modules } = inProcess(
    `([core, game, options]) => {
      const { install, workDone } = require(core);
      install(options ?? undefined);
      return { lines: (${play})(game), modules: workDone().modules };
    }`,
    { cwd, given: [core, game, options] },
  );
  const expected = vm.runInNewContext(`(${play})(${JSON.stringify(game)})`);
  assert.equal(lines.length, game.actions);
  lines.forEach((line, index) =>
    assert.equal(line, expected[index], `action ${index}: ${line} for ${expected[index]}`),
  );
  return modules;
}

const packed = './node_modules/regexact/dist/core.cjs';

for (const seed of SEEDS) {
  test(`default options see what the host does: seed ${seed}`, () => {
    const modules = compare(packed, { seed, actions: 4000, longest: 5000 });
    assert.ok(modules > 30, `only ${modules} patterns got hot`);
  });
}

for (const options of [{ engine: 'interpreter' }, { engine: 'compiled' }, { stepLimit: 1e12, timeLimit: 1e9 }]) {
  test(`so does ${JSON.stringify(options)}`, () =>
    void compare(packed, { seed: 99, actions: 2000, longest: 5000 }, options));
}

writeFiles(cwd, {
  'tiny.cjs': await testBuild({ standIns: TINY }),
  // As in a browser, which copies in other ways.
  'no-buffer.cjs': await testBuild({ standIns: TINY, define: { Buffer: 'undefined' } }),
});

for (const seed of SEEDS) {
  test(`tiny thresholds see what the host does: seed ${seed}`, () => {
    const modules = compare('./tiny.cjs', { seed, actions: 6000, longest: 60 });
    assert.ok(modules < 10, `${modules} modules show that the thresholds are not tiny`);
  });

  test(`so do they without a Buffer: seed ${seed}`, () =>
    void compare('./no-buffer.cjs', { seed: 50 + seed, actions: 6000, longest: 60 }));
}
