// What it costs to leave a limit on: each column is the time with that limit, over the time with none.
import { compareAmong } from './compare.js';
import { LIMITS } from './limited.cjs';
import { compareServers } from './server.js';
import { table } from './table.js';

/** @param {import('./compare.js').Settings} settings */
export async function limits(settings) {
  const contenders = Object.keys(LIMITS);
  for (const suite of ['libraries', 'calls']) {
    const rows = await compareAmong(suite, contenders, settings);
    if (rows.length > 0) console.log(`${table(rows, contenders[0])}\n`);
    if (rows.some(({ wrong }) => wrong.length > 0)) process.exitCode = 1;
  }
  await compareServers(contenders, settings);
}
