// Which package a file belongs to.
import fs from 'node:fs';
import path from 'node:path';
import { decode } from '../sources/decode.js';
import { isInside } from '../sources/files.js';
import type { Owner } from './model.js';

const NOBODY: Owner = { package: null, version: null };

const textOrNull = (value: unknown): string | null => (typeof value === 'string' && value !== '' ? value : null);

/** A broken manifest counts as none. */
export function readJson(file: string): Record<string, unknown> {
  try {
    return (
      (fs.statSync(file, { throwIfNoEntry: false })?.isFile() && JSON.parse(decode(fs.readFileSync(file), file))) || {}
    );
  } catch {
    return {};
  }
}

function readManifest(folder: string): Owner {
  const { name, version } = readJson(path.join(folder, 'package.json'));
  return { package: textOrNull(name), version: textOrNull(version) };
}

/** The name under which the package that holds this folder is installed, and that package's top folder. */
export function installation(folder: string): { name: string; top: string; isTop: boolean } | undefined {
  const parts = folder.split(path.sep);
  const start = parts.lastIndexOf('node_modules') + 1;
  if (start === 0 || start === parts.length || parts[start].startsWith('.')) return undefined;
  const end = start + (parts[start].startsWith('@') ? 2 : 1);
  return {
    name: parts.slice(start, end).join('/'),
    top: parts.slice(0, end).join(path.sep),
    isTop: end >= parts.length,
  };
}

function findOwner(folder: string): Owner {
  const installed = installation(folder);
  // A manifest deeper in an installed package names nothing that one could upgrade.
  const manifest = installed?.isTop === false ? NOBODY : readManifest(folder);
  if (manifest.package !== null) return manifest;
  if (installed?.isTop) return { package: installed.name, version: manifest.version };
  return path.dirname(folder) === folder ? NOBODY : ownerOf(folder);
}

const ownersByFolder = new Map<string, Owner>();

export function ownerOf(file: string): Owner {
  const folder = path.dirname(file);
  if (!ownersByFolder.has(folder)) ownersByFolder.set(folder, findOwner(folder));
  return ownersByFolder.get(folder)!;
}

let here: string | undefined;

/** How a report names a file: from the current folder if it is in there, and with forward slashes. */
export function nameOf(file: string): string {
  here ??= fs.realpathSync.native('.');
  return (isInside(here, file) ? path.relative(here, file) : file).replaceAll(path.sep, '/');
}

/** Whether a file is the project's own code, and no dependency's. */
export const isOwn = (file: string): boolean => !path.resolve(file).split(path.sep).includes('node_modules');

const AUXILIARY = /(?:^|[/._-])(?:tests?|specs?|examples?|bench|benchmarks?|fixtures?|demos?)[/._-]/i;

/** Whether a dependency's file is a test, an example or a benchmark, which no service loads. */
export function isAuxiliary(file: string): boolean {
  const whole = path.resolve(file);
  const installed = installation(path.dirname(whole));
  return installed !== undefined && AUXILIARY.test(whole.slice(installed.top.length).replaceAll(path.sep, '/'));
}
