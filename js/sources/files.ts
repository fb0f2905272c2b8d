// Finds the files to audit. Each is known by its real path, so it is read once however many links lead to it.
import fs from 'node:fs';
import path from 'node:path';
import { printable } from '../printable.js';
import { compareText, fileErrorOf } from './text.js';

export const SCRIPTS = ['.js', '.cjs', '.mjs', '.jsx', '.ts', '.cts', '.mts', '.tsx'];
export const PAGES = ['.vue', '.svelte', '.astro', '.html', '.htm'];
const EXTENSIONS = new Set([...SCRIPTS, ...PAGES, '.json']);
/** Declarations hold types and no code. */
const DECLARATIONS = ['.d.ts', '.d.cts', '.d.mts'];
const VERSION_CONTROL = new Set(['.git', '.hg', '.svn']);
const INTERPRETERS = new Set(['node', 'nodejs', 'bun', 'deno', 'tsx', 'ts-node', 'zx']);

export interface Listing {
  files: string[];
  /** Why a file or a folder could not be opened, by its path. */
  failures: Map<string, string>;
}

export const extensionOf = (file: string): string => path.extname(file).toLowerCase();

const hasSourceName = (file: string): boolean =>
  EXTENSIONS.has(extensionOf(file)) && !DECLARATIONS.some((ending) => file.endsWith(ending));

function hasShebang(file: string): boolean {
  const start = Buffer.alloc(256);
  const descriptor = fs.openSync(file, 'r');
  try {
    const [line] = start.toString('utf8', 0, fs.readSync(descriptor, start)).trimStart().split('\n');
    const words = line.slice(2).replaceAll('\t', ' ').split(' ');
    return line.startsWith('#!') && words.some((word) => INTERPRETERS.has(path.posix.basename(word.trim())));
  } finally {
    fs.closeSync(descriptor);
  }
}

export function isInside(folder: string, file: string): boolean {
  const way = path.relative(folder, file);
  return way.split(path.sep)[0] !== '..' && !path.isAbsolute(way);
}

/** pnpm keeps a package's dependencies beside it, in `.pnpm/NAME@VERSION/node_modules`, and not inside it. */
function withDependencies(folder: string): string {
  const parts = folder.split(path.sep);
  const index = parts.lastIndexOf('node_modules');
  return parts[index - 2] === '.pnpm' ? parts.slice(0, index + 1).join(path.sep) : folder;
}

export function listFiles(paths: string[]): Listing {
  const [files, folders, failures] = [new Set<string>(), new Set<string>(), new Map<string, string>()];

  function visit(file: string, entry: fs.Dirent): void {
    const isLink = entry.isSymbolicLink();
    const kind = isLink ? fs.statSync(file) : entry;
    const real = isLink ? fs.realpathSync.native(file) : file;
    if (kind.isFile()) {
      if (hasSourceName(file) || (path.extname(file) === '' && hasShebang(real))) files.add(real);
    } else if (kind.isDirectory() && !VERSION_CONTROL.has(entry.name)) {
      if (!isLink) folders.add(real);
      // A link to a folder above itself is a loop, which could also lead far out of what the user asked for.
      else if (!isInside(real, file)) folders.add(withDependencies(real));
    }
  }

  for (const given of paths) {
    try {
      const real = fs.realpathSync.native(given);
      const isFolder = fs.statSync(real).isDirectory();
      fs.accessSync(real, fs.constants.R_OK);
      (isFolder ? folders : files).add(real);
    } catch (cause) {
      throw new Error(`cannot read ${printable(given)}: ${fileErrorOf(cause)}`, { cause });
    }
  }
  // A loop over a set also reaches the items that are added on the way.
  for (const folder of folders) {
    let entries: fs.Dirent[] = [];
    try {
      entries = fs.readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      failures.set(folder, fileErrorOf(error));
    }
    for (const entry of entries) {
      const file = path.join(folder, entry.name);
      try {
        visit(file, entry);
      } catch (error) {
        // Broken links are common, and matter only if they are named as code.
        if (!entry.isSymbolicLink() || hasSourceName(file)) failures.set(file, fileErrorOf(error));
      }
    }
  }
  return { files: [...files].toSorted(compareText), failures };
}

/** Constants live in small files. */
const LARGEST_IMPORTED = 1 << 18;

/** The file that an import of this path means, unless it is large. */
export function fileOfImport(spelled: string): string | undefined {
  // TypeScript imports `a.ts` as `a.js`.
  const typed = spelled.replace(/\.([cm]?)js(x?)$/, '.$1ts$2');
  const endings = [...SCRIPTS, '.json'];
  const files = [
    spelled,
    typed,
    ...endings.map((it) => spelled + it),
    ...endings.map((it) => path.join(spelled, `index${it}`)),
  ];
  return files.find((file) => {
    const facts = fs.existsSync(file) && fs.statSync(file);
    return facts && facts.isFile() && facts.size <= LARGEST_IMPORTED;
  });
}
