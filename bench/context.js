// What a suite needs from the disk.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { decode } from '../js/sources/decode.js';

/** @param {string} file */
export const readCorpus = (file) => decode(fs.readFileSync(file), file);

/** @type {(settings: import('./compare.js').Settings) => Omit<import('./data.js').Context, 'compile'>} */
export const contextOf = ({ packages, corpus }) => ({
  load: createRequire(path.join(packages, 'index.js')),
  read: (name) => fs.readFileSync(path.join(packages, 'node_modules', name), 'utf8'),
  corpus: corpus === undefined ? undefined : readCorpus(corpus),
});
