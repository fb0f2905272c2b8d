import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { visit } from '../../scripts/lib/browsers.js';
import { POSIX_ONLY, spawn, temporaryFolder } from '../support/index.js';

/** Asks for every browser on a machine that has only these shell scripts for commands. */
function findAll(commands) {
  const folder = temporaryFolder();
  for (const [name, script] of Object.entries(commands))
    fs.writeFileSync(path.join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  const code = `import { BROWSERS } from './scripts/lib/browsers.js';
    process.getuid = () => 0;
    console.log(JSON.stringify(Object.values(BROWSERS).map((find) => find() ?? null)));`;
  const env = { PATH: folder, CHROMIUM_PATH: undefined };
  const { stdout, stderr } = spawn(process.execPath, ['--input-type=module', '-e', code], { env });
  return { folder, found: JSON.parse(stdout), log: stderr };
}

test('a missing browser is installed with apt-get', POSIX_ONLY, () => {
  const { folder, found, log } = findAll({
    // Each package becomes a command of its name.
    'apt-get': 'echo apt; case $1 in install) for name; do /bin/ln -sf "$0" "$PATH/$name"; done; esac',
  });
  assert.deepEqual(found.slice(0, 2), [`${folder}/chromium`, `${folder}/firefox-esr`]);
  assert.match(log, /installing Debian's webkit2gtk-driver, xvfb, xauth/);
});

test('a browser that cannot be installed is missing, and the set-up says why', POSIX_ONLY, () => {
  for (const [commands, reason] of [
    [{}, /cannot install firefox-esr: that takes apt-get and root/],
    [{ 'apt-get': 'echo apt; test $1 != install' }, /cannot install firefox-esr: apt-get install .* failed/],
  ]) {
    const { found, log } = findAll(commands);
    assert.deepEqual(found, [null, null, null]);
    assert.match(log, reason);
  }
});

test('a visit fails when the browser ends or stays silent, and shows its output', POSIX_ONLY, async () => {
  const file = path.join(temporaryFolder(), 'browser');
  fs.writeFileSync(file, '#!/bin/sh\necho no display >&2; exit 3\n', { mode: 0o755 });
  await assert.rejects(visit('Chromium', new Map(), { file }), /exit code 3 before the page reported.*no display/s);
  fs.writeFileSync(file, '#!/bin/sh\nsleep 600\n');
  await assert.rejects(visit('Chromium', new Map(), { file, seconds: 0.1 }), /has not reported in 0.1 s/);
});
