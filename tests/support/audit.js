// Runs `regexact audit` in a folder.
import assert from 'node:assert/strict';
import path from 'node:path';
import { root, spawn } from './index.js';

export const CLI = path.join(root, 'dist/cli.cjs');

export const audit = (cwd, words = [], flags = []) =>
  spawn(process.execPath, [...flags, CLI, 'audit', ...words], { cwd });

export function report(cwd, words = [], flags = []) {
  const { status, stdout, stderr } = audit(cwd, [...words, '--json'], flags);
  assert.ok(status === 0 || status === 1, stderr);
  return JSON.parse(stdout);
}

export const written = ({ source, flags }) => `/${source}/${flags}`;
export const where = ({ file, line, column }) => `${file}:${line}:${column}`;
export const filesOf = ({ places }) => places.map(({ file }) => file);
