// One entry of js/entries to one file of the package.
import fs from 'node:fs';
import path from 'node:path';
import { root } from './shell.js';

export const dist = path.join(root, 'dist');

/** The JavaScript uses no syntax that any of these lacks. */
export const TARGETS = ['node20', 'safari15', 'chrome91', 'firefox91'];

/** @type {import('esbuild').Plugin} */
const shareCore = {
  name: 'core',
  setup: (build) =>
    build.onResolve({ filter: /\/(core|entries\/(trace|tools|toolbox|sources|planner|rewrite))\.js$/ }, (file) => ({
      path: `./${path.basename(file.path, '.js')}.cjs`,
      external: true,
    })),
};

/**
 * Leaves a file alone if it is up to date. Some tests build, and others may be reading the file then.
 * @param {string} file
 * @param {string} text
 */
export function update(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== text) fs.writeFileSync(file, text);
}

/**
 * Undoes the breaks that esbuild's `lineLimit` makes within strings. Rollup would indent them, and so change the strings.
 * @param {string} code
 */
const joinStrings = (code) => code.replaceAll(/\\[^]/g, (escape) => (escape === '\\\n' ? '' : escape));

/** @type {Set<string>} The sources that this process has put into the package. */
export const bundledFiles = new Set();

/** @type {import('esbuild').BuildOptions} */
export const forNode = { platform: 'node', plugins: [shareCore] };

/**
 * @param {string} entry
 * @param {string} file
 * @param {import('esbuild').BuildOptions} options
 * @param {(code: string) => string | Promise<string>} finish
 */
export async function bundle(entry, file, options, finish = (code) => code) {
  const { build } = await import('esbuild');
  const { outputFiles = [], metafile } = await build({
    absWorkingDir: root,
    entryPoints: [`js/entries/${entry}.ts`],
    outfile: path.join(dist, file),
    bundle: true,
    format: 'cjs',
    target: TARGETS,
    banner: { js: "'use strict';" },
    logLevel: 'warning',
    write: false,
    metafile: true,
    ...options,
  });
  for (const { inputs } of Object.values(metafile?.outputs ?? {}))
    for (const [source, { bytesInOutput }] of Object.entries(inputs)) if (bytesInOutput > 0) bundledFiles.add(source);
  for (const output of outputFiles) update(output.path, await finish(joinStrings(output.text)));
}
