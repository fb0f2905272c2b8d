// A warm Express server, without and with the preload. This process is the client, over loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { cachedPackages } from '../scripts/lib/runtimes.js';
import { PACKAGES } from './programs.js';
import { line } from './table.js';
import { median } from './timing.js';

const require = createRequire(import.meta.url);
const { requestOf } = require('./express-app.cjs');

const [CONNECTIONS, WARM_UP_MS, TURN_MS] = [8, 8000, 500];

/** @param {string[]} flags for Node */
async function start(flags) {
  const express = path.join(cachedPackages('bench-programs', PACKAGES), 'node_modules', 'express');
  // It ends when its input does, so that it cannot outlive this process.
  const code = `const app = require(process.argv[1]).makeApp(require(process.argv[2]));
    const server = app.listen(0, '127.0.0.1', () => console.log('' + server.address().port));
    process.stdin.resume().on('end', process.exit);`;
  const words = [...flags, '-e', code, require.resolve('./express-app.cjs'), express];
  const child = spawn(process.execPath, words, { stdio: ['pipe', 'pipe', 'inherit'] });
  const failure = once(child, 'exit').then(([status]) => `the server ended with ${status}`);
  const started = await Promise.race([once(child.stdout, 'data'), failure]);
  if (typeof started === 'string') throw new Error(started);
  return { child, port: Number(started[0]), agent: new http.Agent({ keepAlive: true }) };
}

/**
 * Keeps every connection busy for a while. Returns the requests in a second, and the 99th percentile of their times.
 * @param {{ port: number, agent: http.Agent }} target
 * @param {number} milliseconds
 */
async function load({ port, agent }, milliseconds) {
  /** @type {number[]} */
  const times = [];
  const begin = performance.now();
  async function keepBusy() {
    for (let sent = performance.now(); sent < begin + milliseconds; sent = performance.now()) {
      const { body, ...options } = requestOf(times.length);
      const request = http.request({ ...options, agent, host: '127.0.0.1', port, method: 'POST' });
      const [response] = await once(request.end(body), 'response');
      if (![200, 404].includes(response.statusCode)) throw new Error(await text(response));
      await once(response.resume(), 'end');
      times.push(performance.now() - sent);
    }
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, keepBusy));
  const rate = (1000 * times.length) / (performance.now() - begin);
  return [rate, times.toSorted((a, b) => a - b)[Math.floor(0.99 * times.length)]];
}

/** @param {import('./compare.js').Settings} settings */
export async function server({ rounds = 21 }) {
  const servers = [await start([]), await start(['--require', require.resolve('regexact/register')])];
  try {
    for (const target of servers) await load(target, WARM_UP_MS);
    /** @type {number[][][]} */
    const turns = [];
    while (turns.length < rounds) turns.push([await load(servers[0], TURN_MS), await load(servers[1], TURN_MS)]);
    console.log(line('a warm server', 'host', 'regexact', 'ratio'));
    for (const [index, name] of ['requests in a second', '99th percentile, ms'].entries()) {
      const [host, ours] = [0, 1].map((side) => median(turns.map((turn) => turn[side][index])));
      console.log(line(name, host, ours, median(turns.map((turn) => turn[1][index] / turn[0][index]))));
    }
  } finally {
    for (const { child, agent } of servers) {
      agent.destroy();
      child.stdin.end();
    }
  }
}
