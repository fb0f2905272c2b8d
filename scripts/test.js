// npm test [-- STAGE…]: sets up, builds, and runs every check.
import { filesUnder, main, run, tool } from './lib/shell.js';
import { build } from './lib/build.js';
import { bun, chromium, node26 } from './lib/runtimes.js';
import { setUpLinters } from './lib/toolchain.js';

/** @type {string[]} */
const skipped = [];

/** @type {(command: string, words: string[], env?: NodeJS.ProcessEnv) => void} */
const check = (command, words, env) => run(command, words, { stdio: 'inherit', env });

/** This Node, and Node 26. */
function nodes() {
  const newest = node26();
  if (newest === undefined) skipped.push('Node 26, which is packaged for Linux on x86-64 only');
  return [...new Set([process.execPath, newest ?? process.execPath])];
}

/** @param {string} folder */
const testsIn = (folder) => filesUnder(folder).filter((file) => file.endsWith('.test.js'));

const STAGES = {
  lint() {
    const env = setUpLinters();
    check('cargo', ['fmt', '--check'], env);
    check('cargo', ['fmt', '--check', '--manifest-path', 'fuzz/Cargo.toml'], env);
    check('cargo', ['clippy', '--quiet', '--locked', '--all-targets', '--all-features', '--', '--deny=warnings'], env);
    check('cargo', ['clippy', '--quiet', '--locked', '--manifest-path', 'fuzz/Cargo.toml', '--', '--deny=warnings'], {
      ...env,
      RUSTFLAGS: '--cfg fuzzing',
    });
    check(tool('oxlint'), ['--deny-warnings']);
    check(tool('prettier'), ['--check', '--log-level=warn', '**/*.{js,cjs,ts,css,html}']);
    check(tool('tsc'), []);
  },
  rust() {
    const env = setUpLinters();
    check('cargo', ['test', '--locked'], env);
    check('cargo', ['package', '--quiet', '--locked', '--allow-dirty'], env);
  },
  node() {
    for (const node of nodes()) check(node, ['--test', ...testsIn('tests/node')]);
  },
  package() {
    if (bun() === undefined) skipped.push('Bun, which is packaged for Linux on x86-64 only');
    check(process.execPath, ['--test', '--test-concurrency=1', ...testsIn('tests/package')]);
  },
  browser() {
    chromium();
    check(process.execPath, ['--test', '--test-concurrency=1', ...testsIn('tests/browser')]);
  },
  async test262() {
    const { MissingSuite, locate } = await import('../test262-harness/suite.js');
    try {
      locate();
    } catch (error) {
      if (!(error instanceof MissingSuite)) throw error;
      skipped.push(`Test262. ${error.message}`);
      return;
    }
    const runs = nodes().flatMap((node) => ['interpreter', 'compiled'].map((engine) => [node, engine]));
    // The reference engine is slow, and the same on every host.
    runs.push([node26() ?? process.execPath, 'reference']);
    for (const [node, engine] of runs) check(node, ['test262-harness/main.js', '--engine', engine]);
  },
};

await main(async () => {
  const wanted = process.argv.slice(2);
  const unknown = wanted.find((name) => !Object.hasOwn(STAGES, name));
  if (unknown) throw new Error(`${unknown} is no stage; there are ${Object.keys(STAGES).join(', ')}`);
  await build();
  for (const [name, stage] of Object.entries(STAGES)) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    console.log(`\n== ${name} ==`);
    await stage();
  }
  for (const what of new Set(skipped)) console.log(`\n${'!'.repeat(80)}\nSKIPPED: ${what}\n${'!'.repeat(80)}`);
  console.log(`\nAll checks ${skipped.length > 0 ? 'that ran have' : 'have'} passed.`);
});
