// The engine as one script, which Rollup and Vite put into an app whole. It is no part of their graph of modules, so no
// setting can drop it, make it external, or move it into a chunk that runs too late.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ownFile } from './files.js';
import type { Settings } from './options.js';

export interface EngineFile {
  code: string;
  /** Its legal comment. */
  notice: string;
  /** Its place in an output of this format. The name depends on the content alone, so that all builds of an app agree. */
  nameFor(format: string): string;
}

export function engineFile({ needs }: Settings, folder: () => string): EngineFile {
  const code = fs.readFileSync(ownFile(needs ? 'polyfill.js' : 'patch-script.js'), 'utf8');
  const name = `regexact-${createHash('sha256').update(code).digest('hex').slice(0, 8)}`;
  return {
    code,
    notice: code.slice(0, code.indexOf('\n')),
    nameFor: (format) => path.posix.join(folder(), `${name}.${format === 'cjs' ? 'cjs' : 'js'}`),
  };
}
