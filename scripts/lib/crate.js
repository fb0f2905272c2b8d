// The Rust tests, as someone who has only the packaged crate would run them.
import path from 'node:path';
import { ask, run } from './shell.js';

/**
 * Building the package's tests anew takes minutes. So unless `full` is set, those of the checkout run in the package's
 * folder, where they miss any file that it lacks. That is why tests read files by relative paths.
 * @param {NodeJS.ProcessEnv} env
 * @param {boolean} full
 */
export function testCrate(env, full) {
  /** @type {(words: string[]) => any[]} */
  function answers(words) {
    const lines = ask('cargo', words, { env, stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: Infinity });
    if (lines === undefined) throw new Error(`cargo ${words.join(' ')} failed`);
    return lines.split('\n').map((line) => JSON.parse(line));
  }
  run('cargo', ['package', '--quiet', '--locked', '--allow-dirty'], { env });
  const [{ target_directory: target, packages }] = answers(['metadata', '--no-deps', '--format-version=1']);
  const { version } = packages.find((/** @type {{ name: string }} */ it) => it.name === 'regexact');
  const cwd = path.join(target, 'package', `regexact-${version}`);
  if (full)
    return run('cargo', ['test', '--locked'], { cwd, env: { ...env, CARGO_TARGET_DIR: undefined }, stdio: 'inherit' });

  const built = answers(['test', '--locked', '--no-run', '--message-format=json-render-diagnostics']);
  const tests = built.filter((it) => it.profile?.test).map((it) => it.executable);
  if (tests.length === 0) throw new Error('cargo has built no tests');
  for (const test of tests) run(test, [], { cwd, env, stdio: 'inherit' });
  run('cargo', ['test', '--locked', '--doc'], { env, stdio: 'inherit' });
}

/**
 * The tests of the checkout, with one short run of random patterns in place of the bounded checks.
 * @param {NodeJS.ProcessEnv} env
 */
export function testCrateQuickly(env) {
  const words = ['test', '--quiet', '--locked', '--tests', '--'];
  run('cargo', [...words, '--skip', 'checks::'], { env, stdio: 'inherit' });
  run('cargo', [...words, 'on_random_patterns'], { env: { ...env, CHECK_RANDOM_PATTERNS: '1000' }, stdio: 'inherit' });
}
