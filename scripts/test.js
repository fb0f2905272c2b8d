// npm test [-- STAGE… --full]: sets up, builds, and runs the checks.
import { parseArgs } from 'node:util';
import { BROWSERS } from './lib/browsers.js';
import { filesUnder, main, run, tool } from './lib/shell.js';
import { build } from './lib/build.js';
import { buildModel } from './lib/build-model.js';
import { testCrate } from './lib/crate.js';
import { checkProofs, setUpCoq } from './lib/proofs.js';
import { RUNTIMES, node26 } from './lib/runtimes.js';
import { setUpLinters } from './lib/toolchain.js';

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
 * Each run is a Node and the runner's options. The first is what users get, and is always whole.
 * @param {boolean} full
 */
function test262Runs(full) {
  const [newest, ...older] = nodes();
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

/** @param {string} folder */
const testsIn = (folder) => filesUnder(folder).filter((file) => file.endsWith('.test.js'));

/** @type {Record<string, (full: boolean) => unknown>} */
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
    check(tool('oxlint'), ['--deny-warnings']);
    check(tool('prettier'), ['--check', '--log-level=warn', '**/*.{js,cjs,ts,css,html}']);
    check(tool('tsc'), []);
  },
  rust(full) {
    testCrate(setUpLinters(), full);
  },
  node() {
    for (const node of nodes()) check(node, ['--test', ...testsIn('tests/node')]);
  },
  package() {
    setUp(RUNTIMES);
    check(process.execPath, ['--test', '--test-concurrency=1', ...testsIn('tests/package')]);
  },
  browser() {
    setUp(BROWSERS);
    check(process.execPath, ['--test', '--test-concurrency=1', ...testsIn('tests/browser')]);
  },
  async proofs(full) {
    const missing = setUpCoq();
    if (missing) {
      skipped.push(`the proofs, and the comparison with their model. ${missing}`);
      return;
    }
    console.log('checking the proofs');
    const { files, theorems } = checkProofs({ full });
    console.log(`${theorems.length} theorems and examples are closed, and coqchk accepts all ${files.length} files.`);
    await buildModel();
    check(process.execPath, ['--test', ...testsIn('tests/proofs')]);
  },
  async test262(full) {
    const { MissingSuite, locate } = await import('../test262-harness/suite.js');
    try {
      locate();
    } catch (error) {
      if (!(error instanceof MissingSuite)) throw error;
      skipped.push(`Test262. ${error.message}`);
      return;
    }
    for (const [node, ...words] of test262Runs(full)) check(node, ['test262-harness/main.js', ...words]);
  },
};

const HELP = `Usage: npm test -- [STAGE…] [--full]

Sets up, builds, and runs the given stages, or all: ${Object.keys(STAGES).join(', ')}.

  --full  run everything; without it, the slowest checks take a seeded sample`;

await main(async () => {
  const { values, positionals: wanted } = parseArgs({
    allowPositionals: true,
    options: { full: { type: 'boolean' }, help: { type: 'boolean', short: 'h' } },
  });
  if (values.help) return console.log(HELP);
  const unknown = wanted.find((name) => !Object.hasOwn(STAGES, name));
  if (unknown) throw new Error(`${unknown} is no stage; there are ${Object.keys(STAGES).join(', ')}`);
  // Every child process inherits it.
  if (values.full) process.env.FULL_TESTS = '1';
  const full = process.env.FULL_TESTS === '1';
  const stages = Object.entries(STAGES).filter(([name]) => wanted.length === 0 || wanted.includes(name));
  stages.unshift(['build', () => build()]);

  const durations = [];
  try {
    for (const [name, stage] of stages) {
      console.log(`\n== ${name} ==`);
      const start = performance.now();
      await stage(full);
      durations.push(durationLine(name, performance.now() - start));
    }
  } finally {
    console.log(['', ...durations, durationLine('total', performance.now())].join('\n'));
    for (const what of new Set(skipped)) console.log(`\n${'!'.repeat(80)}\nSKIPPED: ${what}\n${'!'.repeat(80)}`);
  }
  console.log(`\nAll checks ${skipped.length > 0 ? 'that ran have' : 'have'} passed.`);
  if (!full) console.log('The slowest took a sample: `npm test -- --full` runs everything.');
});
