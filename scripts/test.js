// npm test [-- STAGE… --ci --full]: sets up, builds, and runs the checks.
import os from 'node:os';
import { parseArgs } from 'node:util';
import { BROWSERS } from './lib/browsers.js';
import { filesUnder, main, run, tool } from './lib/shell.js';
import { build } from './lib/build.js';
import { buildModel } from './lib/build-model.js';
import { testCrate, testCrateQuickly } from './lib/crate.js';
import { ADAPTER_MANIFEST, ADAPTER_TARGET, SHELLS } from './lib/engines.js';
import { checkProofs, setUpCoq } from './lib/proofs.js';
import { RUNTIMES, node26 } from './lib/runtimes.js';
import { setUpActionlint, setUpLinters } from './lib/toolchain.js';

/**
 * How much runs. `quick` is a part of `ci`, in which the slowest checks take a seeded sample of what `full` runs.
 * @typedef {'quick' | 'ci' | 'full'} Depth
 */

/** The files of tests that a quick run leaves out: they fill gigabytes, or start many runtimes or browsers. */
const SLOW_FILES = {
  node: ['limits', 'memory', 'sequences', 'shield', 'time-limit'],
  package: [
    'address-space',
    'deno',
    'git',
    'interruption',
    'model',
    'real-engines',
    'shield',
    'snapshot',
    'test-runners',
    'workerd',
  ],
  browser: ['floor', 'polyfill'],
  proofs: [],
};

/** @type {string[]} */
const skipped = [];

/** @type {(command: string, words: string[], env?: NodeJS.ProcessEnv) => void} */
const check = (command, words, env) => run(command, words, { stdio: 'inherit', env });

/**
 * Installs each host, and notes those that cannot be had. Their tests skip themselves.
 * @param {Record<string, () => string | undefined>} hosts
 */
function setUp(hosts) {
  for (const [name, find] of Object.entries(hosts))
    if (find() === undefined) skipped.push(`${name}, which could not be installed on this system`);
}

/** Node 26, and this Node. */
function nodes() {
  setUp({ 'Node 26': node26 });
  return [...new Set([node26() ?? process.execPath, process.execPath])];
}

/**
 * Each run is a Node and the runner's options. The first is what users get, and is whole but in a quick run.
 * @param {Depth} depth
 */
function test262Runs(depth) {
  const [newest, ...older] = nodes();
  if (depth === 'quick') return [[newest, '--sample=12']];
  const full = depth === 'full';
  // The reference engine is slow, and the same on every host.
  const runs = [
    ...['auto', 'interpreter', 'compiled', 'reference'].map((engine) => [newest, engine]),
    ...older.flatMap((node) => (full ? ['auto', 'interpreter', 'compiled'] : ['auto']).map((engine) => [node, engine])),
  ];
  return runs.map(([node, engine], index) => {
    const sample = full || index === 0 ? [] : ['--sample=12', `--seed=${index}`];
    return [node, `--engine=${engine}`, ...sample];
  });
}

/** @type {(name: string, milliseconds: number) => string} */
const durationLine = (name, milliseconds) => `${name.padEnd(8)}${(milliseconds / 1000).toFixed(0).padStart(6)} s`;

/**
 * @param {keyof typeof SLOW_FILES} folder
 * @param {Depth} depth
 * @param {string} [node]
 */
function runTests(folder, depth, node = process.execPath) {
  const leftOut = depth === 'quick' ? SLOW_FILES[folder].map((name) => `tests/${folder}/${name}.test.js`) : [];
  const files = filesUnder(`tests/${folder}`).filter((file) => file.endsWith('.test.js') && !leftOut.includes(file));
  // A browser keeps several cores busy by itself.
  const concurrency = folder === 'browser' ? 1 : Math.min(4, os.availableParallelism());
  check(node, ['--test', `--test-concurrency=${concurrency}`, ...files]);
}

/** @type {Record<string, (depth: Depth) => unknown>} */
const STAGES = {
  lint() {
    const env = setUpLinters();
    check('cargo', ['fmt', '--check', '--all'], env);
    check('cargo', ['fmt', '--check', '--manifest-path', 'fuzz/Cargo.toml'], env);
    // Without features, it is what a Rust program compiles.
    for (const features of [[], ['--workspace', '--all-features']])
      check('cargo', ['clippy', '--quiet', '--locked', '--all-targets', ...features, '--', '--deny=warnings'], env);
    check('cargo', ['clippy', '--quiet', '--locked', '--manifest-path', 'fuzz/Cargo.toml', '--', '--deny=warnings'], {
      ...env,
      RUSTFLAGS: '--cfg fuzzing',
    });
    const benchmark = ['--manifest-path', 'bench/native/Cargo.toml'];
    check('cargo', ['fmt', '--check', ...benchmark], env);
    // In the crate's folder, it finds the build script's dependencies built.
    check(
      'cargo',
      ['clippy', '--quiet', '--locked', ...benchmark, '--target-dir', 'target', '--', '--deny=warnings'],
      env,
    );
    check('cargo', ['fmt', '--check', ...ADAPTER_MANIFEST], env);
    check(
      'cargo',
      ['clippy', '--quiet', '--locked', ...ADAPTER_MANIFEST, ...ADAPTER_TARGET, '--', '--deny=warnings'],
      env,
    );
    check(tool('oxlint'), ['--deny-warnings']);
    check(tool('prettier'), ['--check', '--log-level=warn', '**/*.{js,cjs,ts,css,html}']);
    check(tool('tsc'), []);
    const actionlint = setUpActionlint();
    if (actionlint) check(actionlint, filesUnder('.github/workflows'));
    else skipped.push('actionlint, which is not on the PATH, and neither is micromamba to install it');
  },
  rust(depth) {
    if (depth === 'quick') testCrateQuickly(setUpLinters());
    else testCrate(setUpLinters(), depth === 'full');
  },
  node(depth) {
    for (const node of nodes().slice(0, depth === 'quick' ? 1 : undefined)) runTests('node', depth, node);
  },
  package(depth) {
    setUp({ ...RUNTIMES, ...(depth === 'quick' ? {} : SHELLS) });
    runTests('package', depth);
  },
  browser(depth) {
    setUp(depth === 'quick' ? { Chromium: BROWSERS.Chromium } : BROWSERS);
    runTests('browser', depth);
  },
  async proofs(depth) {
    const missing = setUpCoq();
    if (missing) {
      skipped.push(`the proofs, and the comparison with their model. ${missing}`);
      return;
    }
    console.log('checking the proofs');
    const { files, theorems } = checkProofs({ depth });
    console.log(`${theorems.length} theorems and examples in ${files.length} files are closed.`);
    if (depth === 'quick') return;
    await buildModel();
    runTests('proofs', depth);
  },
  async test262(depth) {
    const { MissingSuite, locate } = await import('../test262-harness/runner/suite.js');
    try {
      locate();
    } catch (error) {
      if (!(error instanceof MissingSuite)) throw error;
      skipped.push(`Test262. ${error.message}`);
      return;
    }
    for (const [node, ...words] of test262Runs(depth)) check(node, ['test262-harness/checkout/main.js', ...words]);
  },
};

const HELP = `Usage: npm test -- [STAGE…] [--ci] [--full]

Sets up, builds, and runs the given stages, or all: ${Object.keys(STAGES).join(', ')}.

With no argument, it leaves out the slow checks, and takes a few minutes.

  --ci    run every check, as naming a stage does; the slowest take a seeded sample
  --full  run every check, with no sampling`;

await main(async () => {
  const { values, positionals: wanted } = parseArgs({
    allowPositionals: true,
    options: { ci: { type: 'boolean' }, full: { type: 'boolean' }, help: { type: 'boolean', short: 'h' } },
  });
  if (values.help) return console.log(HELP);
  const unknown = wanted.find((name) => !Object.hasOwn(STAGES, name));
  if (unknown) throw new Error(`${unknown} is no stage; there are ${Object.keys(STAGES).join(', ')}`);
  // Every child process inherits it.
  if (values.full) process.env.FULL_TESTS = '1';
  const depth = process.env.FULL_TESTS === '1' ? 'full' : values.ci || wanted.length > 0 ? 'ci' : 'quick';
  const stages = Object.entries(STAGES).filter(([name]) => wanted.length === 0 || wanted.includes(name));
  stages.unshift(['build', () => build()]);

  const durations = [];
  try {
    for (const [name, stage] of stages) {
      console.log(`\n== ${name} ==`);
      const start = performance.now();
      await stage(depth);
      durations.push(durationLine(name, performance.now() - start));
    }
  } finally {
    console.log(['', ...durations, durationLine('total', performance.now())].join('\n'));
    for (const what of new Set(skipped)) console.log(`\n${'!'.repeat(80)}\nSKIPPED: ${what}\n${'!'.repeat(80)}`);
  }
  console.log(`\nAll checks ${skipped.length > 0 ? 'that ran have' : 'have'} passed.`);
  if (depth === 'quick') console.log('The slow checks were left out: `npm test -- --ci` runs them too.');
  if (depth === 'ci') console.log('The slowest took a sample: `npm test -- --full` runs everything.');
});
