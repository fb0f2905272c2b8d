// Paths and child processes for the project's scripts. Commands never go through a shell.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Tools and test data that outlive a checkout. */
export const cache = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'regexact');

/**
 * The files at any depth in a folder of the project, sorted, as paths from its root.
 * @param {string} folder
 */
export function filesUnder(folder) {
  const names = fs.readdirSync(path.resolve(root, folder), { recursive: true, encoding: 'utf8' });
  const paths = names.map((name) => `${folder}/${name.replaceAll(path.sep, '/')}`);
  return paths.filter((file) => fs.statSync(path.resolve(root, file)).isFile()).sort();
}

/** @typedef {import('node:child_process').SpawnSyncOptions} SpawnOptions */

/**
 * Runs a command and throws if it fails. Its output goes to standard error, which leaves standard output to
 * whatever the script is run for: `npm pack --json`, or the user's program.
 * @param {string} command
 * @param {string[]} words
 * @param {SpawnOptions} [options]
 */
export function run(command, words, options) {
  const { status, error } = spawnSync(command, words, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) throw new Error(`${command} ${words.join(' ')} failed: ${error?.message ?? `exit code ${status}`}`);
}

/**
 * A command's output, or undefined if it is missing or fails.
 * @param {string} command
 * @param {string[]} words
 * @param {SpawnOptions} [options]
 * @returns {string | undefined}
 */
export function ask(command, words, options) {
  const { status, stdout } = spawnSync(command, words, { cwd: root, ...options, encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * Runs npm: the one that started this script, if one did.
 * @param {string[]} words
 * @param {SpawnOptions} [options]
 */
export function npm(words, options) {
  const script = process.env.npm_execpath;
  if (script?.endsWith('npm-cli.js')) run(process.execPath, [script, ...words], options);
  else run('npm', words, options);
}

/**
 * The path of a command that a development dependency provides.
 * @param {string} name
 */
export const tool = (name) => path.join(root, 'node_modules', '.bin', name);

/**
 * Runs a script's body, and turns an error into a short message and an exit code.
 * @param {() => unknown} body
 * @param {number} [failureCode]
 */
export async function main(body, failureCode = 1) {
  try {
    await body();
  } catch (error) {
    console.error(`error: ${error instanceof Error ? error.message : error}`);
    process.exitCode = failureCode;
  }
}
