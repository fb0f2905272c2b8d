// How to start a script on Node, Bun or Deno.
import { spawnSync } from 'node:child_process';

const VERSION_MILLISECONDS = 60_000;

/** V8 has a way to make Test262's `IsHTMLDDA` object, but only under this flag. */
const V8_FLAG = '--allow-natives-syntax';

/** The program and its arguments, up to the script. The three tell themselves apart by how they print a version. */
export function commandFor(program: string): string[] {
  const { stdout, error } = spawnSync(program, ['--version'], { encoding: 'utf8', timeout: VERSION_MILLISECONDS });
  if (error) throw new Error(`cannot run the runtime '${program}': ${error.message}`);
  if (/^v\d+\.\d+\.\d+/.test(stdout)) return [program, V8_FLAG];
  if (/^\d+\.\d+\.\d+/.test(stdout)) return [program, '--no-install'];
  if (stdout.startsWith('deno ')) return [program, 'run', '--allow-all', '--quiet', `--v8-flags=${V8_FLAG}`];
  throw new Error(
    `the runtime '${program}' is not Node, Bun or Deno, to judge by its --version. For another engine's shell, use --shell`,
  );
}
