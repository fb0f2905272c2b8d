import fs from 'node:fs';
import path from 'node:path';
import { embedBinary } from './build-js.js';
import { TARGETS } from './bundle.js';
import { root } from './shell.js';

const ENTRIES = ['main.ts', 'worker.ts', 'engine-worker.ts', 'audit-worker.ts', 'style.css', 'index.html', 'icon.svg'];

/**
 * Writes the static site to playground/dist. The engine must be built.
 * @returns {Promise<Map<string, Uint8Array>>} its files
 */
export async function buildPlayground() {
  const { build } = await import('esbuild');
  const [source, outdir] = [path.join(root, 'playground'), path.join(root, 'playground', 'dist')];
  await build({
    entryPoints: ENTRIES.map((name) => path.join(source, name)),
    loader: { '.html': 'copy', '.svg': 'copy' },
    outdir,
    bundle: true,
    minify: true,
    target: TARGETS,
    banner: { js: "'use strict';" },
    plugins: [embedBinary],
  });
  return new Map(fs.readdirSync(outdir).map((name) => [name, fs.readFileSync(path.join(outdir, name))]));
}
