// The package as a new user gets it, outside the checkout.
import fs from 'node:fs';
import { succeed, temporaryFolder } from './index.js';

/** The name of the tarball in a folder. Versions of npm print it in different ways. */
export const tarballIn = (folder) => fs.readdirSync(folder).find((name) => name.endsWith('.tgz'));

/** Packs what has been built, and returns the tarball's name. */
export function packInto(folder, [command, ...words] = ['npm']) {
  succeed(command, [...words, 'pack', '--ignore-scripts', '--pack-destination', folder]);
  return tarballIn(folder);
}

/**
 * A temporary project with these files, and with the tarball installed. The tarball lies in it too. It packs what has
 * been built, so several test files can call it at once.
 */
export function packedProject(files = {}) {
  const folder = temporaryFolder({ 'package.json': '{}', ...files });
  succeed('npm', ['install', '--offline', '--no-audit', `./${packInto(folder)}`], { cwd: folder });
  return folder;
}
