// The files that `--omit dev` and `--exclude` leave out.
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { listFiles } from '../sources/files.js';
import { installation, isOwn, nameOf, readJson } from './owners.js';

function* foldersAround(start: string): Generator<string> {
  for (let folder = start, below; folder !== below; [below, folder] = [folder, path.dirname(folder)]) yield folder;
}

const hasManifest = (folder: string): boolean => fs.existsSync(path.join(folder, 'package.json'));

/** Finds each dependency as Node would, which works for the layouts of npm, pnpm and Yarn alike. */
function packagesInProduction(roots: string[]): Set<string> {
  const folders = new Set(roots);
  // A loop over a set also reaches the items that are added on the way.
  for (const folder of folders) {
    const { dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } = readJson(
      path.join(folder, 'package.json'),
    );
    // An optional peer is there only if somebody else has asked for it.
    const peers = Object.keys(peerDependencies ?? {}).filter((name) => !Object(peerDependenciesMeta)[name]?.optional);
    for (const name of [
      ...Object.keys({ ...(dependencies as object), ...(optionalDependencies as object) }),
      ...peers,
    ]) {
      const found = Array.from(foldersAround(folder), (it) => path.join(it, 'node_modules', name)).find(fs.existsSync);
      if (found !== undefined) folders.add(fs.realpathSync.native(found));
    }
  }
  return folders;
}

/** The project is the nearest package around each path, and any other of its own within that, such as a workspace. */
export function withoutDevelopment(paths: string[]): (file: string) => boolean {
  const around = paths.flatMap((given) => [...foldersAround(fs.realpathSync.native(given))].find(hasManifest) ?? []);
  const { files } = listFiles([...around, ...paths]);
  const roots = [
    ...around,
    ...files.filter((file) => path.basename(file) === 'package.json' && isOwn(file)).map((file) => path.dirname(file)),
  ];
  if (roots.length === 0) throw new Error('--omit dev needs a package.json');
  const kept = packagesInProduction(roots);
  return (file) => isOwn(file) || kept.has(installation(path.dirname(file))?.top ?? '');
}

/** As in a .gitignore, a glob with no slash inside matches at any depth, and a folder stands for all that it holds. */
export function withoutMatches(globs: string[]): (file: string) => boolean {
  if (globs.includes('')) throw new Error('--exclude needs a glob');
  const bare = globs.map((glob) => glob.replace(/\/$/, '')).map((glob) => (glob.includes('/') ? glob : `**/${glob}`));
  const isMatch = picomatch(
    bare.flatMap((glob) => [glob, `${glob}/**`]),
    { dot: true },
  );
  return (file) => !isMatch(nameOf(file)) && !(globs.some(path.isAbsolute) && isMatch(file));
}
