// Builds of the package's JavaScript in which some files are replaced, for tests that must see or steer the engine.
import path from 'node:path';
import { build } from 'esbuild';
import { embedBinary } from '../../scripts/lib/build-js.js';
import { root } from './index.js';

/** The text of a CommonJS bundle. `standIns` has, for files of js/engine, the files of this folder that take their place. */
export async function testBuild({ entry = 'core', standIns = {}, define, external = [] } = {}) {
  const replace = ({ onResolve }) => {
    for (const [name, file] of Object.entries(standIns))
      onResolve({ filter: new RegExp(`/${name}\\.js$`) }, () => ({ path: path.join(import.meta.dirname, file) }));
  };
  const { outputFiles } = await build({
    entryPoints: [path.join(root, `js/entries/${entry}.ts`)],
    bundle: true,
    format: 'cjs',
    banner: { js: "'use strict';" },
    plugins: [...(entry === 'core' ? [embedBinary] : []), { name: 'stand-ins', setup: replace }],
    define,
    external: ['node:*', ...external],
    write: false,
  });
  return outputFiles[0].text;
}

export const TINY = { thresholds: 'tiny-thresholds.js' };
