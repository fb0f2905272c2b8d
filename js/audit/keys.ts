// The keys under which the audit caches its work.
import fs from 'node:fs';
import { keyOf } from '../sources/cache.js';
import { extensionOf } from '../sources/files.js';

/** The extension decides the dialect. */
export const scanKeyOf = (file: string, bytes: Buffer): string => keyOf(`scan ${extensionOf(file)}`, bytes);

/** Undefined if it cannot be read. */
export function bytesOf(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

export const digestOf = (file: string): string => keyOf('imported', bytesOf(file) ?? '');
