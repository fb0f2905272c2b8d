// Installing with each package manager. A whole build of the engine is slow, so the quick tests put a stub in its place.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { PACKAGE_MANAGERS } from '../../scripts/lib/runtimes.js';
import { root, spawn, succeed, temporaryFolder, writeFiles } from '../support/index.js';
import { packInto, tarballIn } from '../support/packed.js';
import { APPS, APP_OUTPUT, within } from './support/app.js';

const slow = { skip: !process.env.FULL_TESTS && 'only with --full' };

/** A repository of the files as they are now, committed or not, and of these instead where they are given. */
function freshRepository(files = {}) {
  const repository = temporaryFolder();
  const names = succeed('git', ['ls-files', '--cached', '--others', '--exclude-standard']).split('\n');
  for (const name of names.filter((it) => fs.existsSync(path.join(root, it))))
    fs.cpSync(path.join(root, name), path.join(repository, name));
  writeFiles(repository, files);
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const words of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'test']])
    succeed('git', words, { cwd: repository });
  return repository;
}

function stubRepository() {
  const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  return freshRepository({
    'package.json': JSON.stringify({ ...manifest, devDependencies: {} }),
    'package-lock.json': '{}',
    'scripts/build.js': `import fs from 'node:fs';
      fs.mkdirSync('dist', { recursive: true });
      fs.writeFileSync('dist/built', '');`,
  });
}

const urlOf = (repository) => `git+${pathToFileURL(repository)}`;
const isBuilt = (cwd) => fs.existsSync(path.join(cwd, 'node_modules/regexact/dist/built'));
const assertWorks = (cwd) => assert.equal(succeed(process.execPath, ['app.mjs'], within(cwd)), APP_OUTPUT);

/** What lets each build a git dependency, as docs/installing.md says. */
const PERMISSIONS = {
  'npm 12': () => ({ flags: ['--allow-git=root'] }),
  Bun: () => ({ flags: ['--trust'] }),
  pnpm(repository) {
    const key = `regexact@${urlOf(repository)}#${succeed('git', ['rev-parse', 'HEAD'], { cwd: repository })}`;
    return { files: { 'pnpm-workspace.yaml': `allowBuilds:\n  ${JSON.stringify(key)}: true\n` } };
  },
};

for (const [name, find] of Object.entries(PACKAGE_MANAGERS)) {
  const manager = find();
  const available = { skip: manager === undefined && `${name} cannot be had` };

  /** Returns a new project, after adding a dependency to it. */
  function add(specifier, { flags = [], files } = {}, run = succeed) {
    const cwd = temporaryFolder({ 'package.json': '{}', ...APPS, ...files });
    run(manager[0], [...manager.slice(1), 'add', ...flags, specifier], { cwd });
    return cwd;
  }
  const addFromGit = (repository) => add(urlOf(repository), PERMISSIONS[name]?.(repository));

  test(`${name} installs the tarball, and needs no permission`, available, () => {
    const folder = temporaryFolder();
    assertWorks(add(path.join(folder, packInto(folder, name.startsWith('npm') ? manager : undefined))));
  });

  test(`${name} runs the build script of a git dependency`, available, () => {
    assert.ok(isBuilt(addFromGit(stubRepository())));
  });

  test(`${name} builds it from git`, { skip: slow.skip || available.skip }, () =>
    assertWorks(addFromGit(freshRepository())),
  );

  if (name in PERMISSIONS) {
    test(`${name} does not build it without permission`, available, () => {
      assert.ok(!isBuilt(add(urlOf(stubRepository()), {}, spawn)));
    });
  }
}

function installPackOf(repository) {
  const cwd = temporaryFolder({ 'package.json': '{}', ...APPS });
  succeed('npm', ['pack', '--pack-destination', cwd], { cwd: repository });
  succeed('npm', ['install', '--no-audit', `./${tarballIn(cwd)}`], { cwd });
  return cwd;
}

test('packing a fresh clone runs the build script', () => assert.ok(isBuilt(installPackOf(stubRepository()))));
test('packing a fresh clone builds it', slow, () => assertWorks(installPackOf(freshRepository())));
