// Finds Test262, or fetches it. It is JavaScript, so that scripts can use it before a build.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { FOLDERS } from './selection.js';

export const COMMIT = 'be13516fb6441b950ba8a3df97eb34062c186972';
const REPOSITORY = 'https://github.com/tc39/test262.git';
const FETCH_MILLISECONDS = 600_000;

export class MissingSuite extends Error {}

const NEEDED = ['harness', ...FOLDERS.map((folder) => `test/${folder}`)];

/**
 * The folders that a copy of Test262 lacks. The cache holds only those that were needed when it was fetched.
 * @param {string} suite
 */
const missingFrom = (suite) =>
  NEEDED.filter(
    (name) => !fs.existsSync(path.join(suite, name)) || fs.readdirSync(path.join(suite, name)).length === 0,
  );

/** @param {string[]} names */
const someOf = (names) => names.slice(0, 3).join(', ') + (names.length > 3 ? ` and ${names.length - 3} more` : '');

/**
 * @param {string} cwd
 * @param {string[]} words
 */
function git(cwd, words) {
  // In a hook of git's, these would turn the commands on the user's own repository.
  const unset = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  // Some tests are about line ends, so git must not convert them.
  const { status, error, stderr } = spawnSync('git', ['-c', 'core.autocrlf=false', ...words], {
    cwd,
    encoding: 'utf8',
    timeout: FETCH_MILLISECONDS,
    env: { ...process.env, ...unset, GIT_TERMINAL_PROMPT: '0' },
  });
  if (error) throw 'code' in error && error.code === 'ENOENT' ? new Error('git is not installed') : error;
  if (status !== 0) throw new Error(`git says: ${stderr.trim().split('\n')[0]}`);
}

/**
 * The folder appears whole or not at all.
 * @param {string} destination
 * @param {string} repository
 * @param {string} commit
 */
export function fetchSuite(destination, repository, commit) {
  fs.mkdirSync(path.dirname(destination), { recursive: true });
  const draft = fs.mkdtempSync(`${destination}-partial-`);
  try {
    git(draft, ['init', '--quiet']);
    git(draft, ['fetch', '--quiet', '--depth=1', repository, commit]);
    git(draft, ['checkout', '--quiet', 'FETCH_HEAD', '--', ...NEEDED]);
    fs.rmSync(path.join(draft, '.git'), { recursive: true, force: true });
    // Another run may have fetched it meanwhile, and be reading it.
    if (missingFrom(destination).length === 0) return;
    fs.rmSync(destination, { recursive: true, force: true });
    fs.renameSync(draft, destination);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

/**
 * @param {string} setting where the user has named the folder
 * @param {string} folder
 */
function checked(setting, folder) {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`${setting} is '${folder}', which is no folder`);
  const missing = missingFrom(folder);
  if (missing.length === 0) return path.resolve(folder);
  throw new Error(`${setting} is '${folder}', which is no whole checkout of Test262: it lacks ${someOf(missing)}`);
}

/**
 * The folder that holds Test262.
 * @param {string} [given] the value of `--suite`
 */
export function locate(given) {
  if (given !== undefined) return checked('--suite', given);
  if (process.env.TEST262_DIR) return checked('TEST262_DIR', process.env.TEST262_DIR);
  const cache = process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache');
  const cached = path.resolve(cache, 'regexact', `test262-${COMMIT}`);
  const missing = missingFrom(cached);
  if (missing.length === 0) return cached;
  const problem = fs.existsSync(cached) ? `in ${cached} lacks ${someOf(missing)}` : `is not in ${cached}`;
  console.error(`fetching Test262 into ${cached}`);
  try {
    fetchSuite(cached, REPOSITORY, COMMIT);
    return cached;
  } catch (cause) {
    throw new MissingSuite(
      `Test262 ${problem}, and could not be fetched: ${/** @type {Error} */ (cause).message}\n` +
        'Run these where there is a network, and name the folder with --suite or TEST262_DIR:\n' +
        `  git clone ${REPOSITORY}\n  git -C test262 checkout ${COMMIT}`,
      { cause },
    );
  }
}
