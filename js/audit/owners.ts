// Which package a file belongs to.
import fs from 'node:fs';
import path from 'node:path';
import { decode } from '../sources/decode.js';
import type { Owner } from './model.js';

const NOBODY: Owner = { package: null, version: null };

const textOrNull = (value: unknown): string | null => (typeof value === 'string' && value !== '' ? value : null);

function readManifest(folder: string): Owner {
  const file = path.join(folder, 'package.json');
  try {
    if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return NOBODY;
    const { name, version } = JSON.parse(decode(fs.readFileSync(file), file));
    return { package: textOrNull(name), version: textOrNull(version) };
  } catch {
    // A broken manifest costs only the name and the version.
    return NOBODY;
  }
}

/** The name under which the package that holds this folder is installed, and whether the folder is its top. */
function installation(folder: string): { name: string; isTop: boolean } | undefined {
  const parts = folder.split(path.sep);
  const start = parts.lastIndexOf('node_modules') + 1;
  if (start === 0 || start === parts.length || parts[start].startsWith('.')) return undefined;
  const end = start + (parts[start].startsWith('@') ? 2 : 1);
  return { name: parts.slice(start, end).join('/'), isTop: end >= parts.length };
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
