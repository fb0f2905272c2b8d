// The engine as one script, which Rollup and Vite put into an app whole. It is no part of their graph of modules, so no
// setting can drop it, make it external, or move it into a chunk that runs too late.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ownFile } from './files.js';
import type { Settings } from './options.js';

/** SystemJS, which Vite's plugin for legacy browsers uses, refuses a script that does not register. */
const REGISTER = 'if (globalThis.document?.currentScript) globalThis.System?.register([], () => ({}));\n';

export interface EngineFile {
  /** What goes into a chunk. */
  code: string;
  /** What goes into a file of its own. */
  source: string;
  /** Its legal comment. */
  notice: string;
  /** Its place in an output of this format. The name depends on the content alone, so that all builds of an app agree. */
  nameFor(format: string): string;
}

export function engineFile({ needs }: Settings, folder: () => string): EngineFile {
  const code = fs.readFileSync(ownFile(needs ? 'polyfill.js' : 'patch-script.js'), 'utf8');
  const source = code + REGISTER;
  const name = `regexact-${createHash('sha256').update(source).digest('hex').slice(0, 8)}`;
  return {
    code,
    source,
    notice: code.slice(0, code.indexOf('\n')),
    nameFor: (format) => path.posix.join(folder(), `${name}.${format === 'cjs' ? 'cjs' : 'js'}`),
  };
}
