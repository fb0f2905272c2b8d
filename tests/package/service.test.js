// The service of docs/services.md, run as that page says, with the packed product and real libraries.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { cachedPackages, node20, node26 } from '../../scripts/lib/runtimes.js';
import { packedProject } from '../support/packed.js';
import { documented, recipe } from './support/recipes.js';

const [, ...WORDS] = documented('REGEXACT_TIME_LIMIT=1000 node --import regexact/shield server.mjs');

/** As a logger does, it matches when the response has been sent. */
const LOGGER = `server.on('request', (request, response) =>
  response.on('finish', () => /\\d$/.test('line '.repeat(20_000))));`;

for (const [node, express] of [
  // There, the shield installs the full patch.
  [node20() ?? process.execPath, 'express@4.22.3'],
  [node26() ?? process.execPath, 'express@5.1.0'],
]) {
  const cwd = packedProject({ 'server.mjs': recipe('server.mjs') + LOGGER });

  test(`${express} refuses an attack of many calls, and serves other requests meanwhile`, async (context) => {
    const packages = cachedPackages(`service-${express}`, [express, 'marked@18.4.2']);
    for (const name of ['express', 'marked'])
      fs.symlinkSync(path.join(packages, 'node_modules', name), path.join(cwd, 'node_modules', name), 'junction');
    const server = spawn(node, WORDS, { cwd, env: { ...process.env, PORT: '0', REGEXACT_TIME_LIMIT: '1000' } });
    context.after(() => server.kill());
    const errors = text(server.stderr);
    const [line] = await Promise.race([once(server.stdout, 'data'), errors.then(assert.fail)]);
    const post = async (body) => {
      const address = `http://127.0.0.1:${/port: \D*(?:33m)?(\d+)/.exec(line)[1]}/preview`;
      const response = await fetch(address, { method: 'POST', body });
      return [response.status, await response.text()];
    };
    const [attack, refusal] = ['a<?'.repeat(32_000), [422, 'This request takes too much work.']];
    const [fair, page] = ['*fair* '.repeat(1000), [200, `<p>${'<em>fair</em> '.repeat(1000)}</p>\n`]];
    // Later rounds use the connections of earlier ones.
    for (let round = 0; round < 3; round++)
      assert.deepEqual(await Promise.all([attack, fair, attack, fair].map(post)), [refusal, page, refusal, page]);
    server.kill();
    assert.match(await errors, /^(regexact: the shield .*\n)*$/);
  });
}
