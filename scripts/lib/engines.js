// Other people's engines, on which the runner and the fuzzer are tested and measured.
import path from 'node:path';
import { root, run } from './shell.js';
import { condaProgram, foundOrInstalled, onPath } from './toolchain.js';

/** Each gives the shell's path, after installing it if need be, or undefined where it cannot be had. */
export const SHELLS = {
  QuickJS: () => condaProgram('quickjs=2025.09.13', 'qjs'),
  SpiderMonkey: foundOrInstalled(() => onPath('js102')[0], ['libmozjs-102-dev']),
  MuJS: foundOrInstalled(() => onPath('mujs')[0], ['mujs']),
};

export const ADAPTER_MANIFEST = ['--manifest-path', 'examples/regress-adapter/Cargo.toml'];
export const ADAPTER_TARGET = ['--target-dir', 'target/adapter'];

/** Builds the example, and gives its path. */
export function regressAdapter() {
  run('cargo', ['build', '--quiet', '--locked', '--release', ...ADAPTER_MANIFEST, ...ADAPTER_TARGET]);
  return path.join(root, 'target', 'adapter', 'release', 'regress-adapter');
}
