// A warm Express server, without and with regexact. This process is the client, over loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { cachedPackages } from '../scripts/lib/runtimes.js';
import { flagsOf } from './limited.cjs';
import { PACKAGES } from './programs.js';
import { line } from './table.js';
import { median } from './timing.js';

const require = createRequire(import.meta.url);
const { requestOf } = require('./express-app.cjs');

const [CONNECTIONS, WARM_UP_TURNS, TURN_MS] = [8, 12, 500];

/** @param {string} contender */
async function start(contender) {
  const express = path.join(cachedPackages('bench-programs', PACKAGES), 'node_modules', 'express');
  // It ends when its input does, so that it cannot outlive this process.
  const code = `const [, contender, limited, application, express] = process.argv;
    const within = require(limited).setUp(contender);
    const app = require(application).makeApp(require(express), (request, response, next) => within(next));
    const server = app.listen(0, '127.0.0.1', () => console.log('' + server.address().port));
    process.stdin.resume().on('end', process.exit);`;
  const files = ['./limited.cjs', './express-app.cjs'].map((name) => require.resolve(name));
  const words = [...flagsOf(contender), '-e', code, contender, ...files, express];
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
export const server = (settings) => compareServers(['host', 'regexact', 'shield+budget'], settings);

/**
 * @param {string[]} contenders the first is the measure of the others
 * @param {import('./compare.js').Settings} settings
 */
export async function compareServers(contenders, { rounds = 21 }) {
  const servers = await Promise.all(contenders.map(start));
  try {
    /** @type {number[][][]} */
    const turns = [];
    // They warm up by turns too. V8 shrinks the heap of a process that has been idle for long, which slows it.
    while (turns.length < WARM_UP_TURNS + rounds) {
      const turn = [];
      // Each goes first as often as the others.
      for (const side of servers.map((_, index) => (index + turns.length) % servers.length))
        turn[side] = await load(servers[side], TURN_MS);
      turns.push(turn);
    }
    turns.splice(0, WARM_UP_TURNS);
    console.log(line('a warm server', ...contenders));
    for (const [index, name] of ['requests in a second', '99th percentile, ms'].entries()) {
      const medians = (/** @type {(turn: number[][]) => number} */ unit) =>
        contenders.map((_, side) => median(turns.map((turn) => turn[side][index] / unit(turn))));
      console.log(line(name, ...medians(() => 1)));
      console.log(line('  as a ratio', ...medians((turn) => turn[0][index])));
    }
  } finally {
    for (const { child, agent } of servers) {
      agent.destroy();
      child.stdin.end();
    }
  }
}
