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
 * The script behind `npm` or `npx`: that of the npm which started this process, or else of the one that came with Node.
 * @param {string} name
 */
function npmScript(name) {
  const starter = process.env.npm_execpath;
  const installed = ['node_modules/npm/bin', '../lib/node_modules/npm/bin'];
  return [
    ...(starter?.endsWith('npm-cli.js') ? [path.dirname(starter)] : []),
    ...installed.map((folder) => path.join(path.dirname(process.execPath), folder)),
  ]
    .map((folder) => path.join(folder, `${name}-cli.js`))
    .find((file) => fs.existsSync(file));
}

/**
 * What to spawn for a command. Windows can start a script only through a shell, so Node is started, and given the script.
 * @param {string} command a program, `npm`, `npx`, or what `tool` returns
 * @param {string[]} words
 * @returns {[string, string[]]}
 */
export function commandLine(command, words) {
  const isTool = command.startsWith(path.join(root, 'node_modules', path.sep));
  const script = ['npm', 'npx'].includes(command) ? npmScript(command) : isTool && command;
  return script ? [process.execPath, [script, ...words]] : [command, words];
}

/**
 * The script of a command that a development dependency provides.
 * @param {string} name
 */
export function tool(name) {
  /** @type {Record<string, { bin?: Record<string, string> }>} */
  const packages = JSON.parse(fs.readFileSync(path.join(root, 'package-lock.json'), 'utf8')).packages;
  for (const [folder, { bin }] of Object.entries(packages)) {
    if (bin?.[name] !== undefined && folder.lastIndexOf('node_modules') === 0)
      return path.join(root, folder, bin[name]);
  }
  throw new Error(`no development dependency has the command ${name}`);
}

/**
 * Runs a command and throws if it fails. Its output goes to standard error, which leaves standard output to
 * whatever the script is run for: `npm pack --json`, or the user's program.
 * @param {string} command
 * @param {string[]} words
 * @param {SpawnOptions} [options]
 */
export function run(command, words, options) {
  const { status, error } = spawnSync(...commandLine(command, words), {
    cwd: root,
    stdio: ['ignore', 2, 2],
    ...options,
  });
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
  const { status, stdout } = spawnSync(...commandLine(command, words), { cwd: root, ...options, encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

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
