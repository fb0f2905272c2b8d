// Runs the files of Test262 that standard input lists, and appends each pattern that reaches the product to a log.
// With `run` it is the runner, and with `record` one of the runner's workers.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import runner from '../../dist/test262.cjs';
import worker from '../../dist/test262-worker.cjs';

const [role, log] = process.argv.slice(2);

if (role === 'run') {
  const recording = { label: 'recording', script: [fileURLToPath(import.meta.url), 'record', log], most: 2 };
  process.exitCode = await runner.run(
    JSON.parse(fs.readFileSync(0, 'utf8')),
    { engine: 'auto' },
    { worker: recording },
  );
} else {
  // Every pattern comes from this function. The runner gives a core the first argument of `serve` under the name `matcher`.
  const opening = 'function patternFor(source,flags,settings){';
  const parts = fs.readFileSync(new URL('../../dist/core.cjs', import.meta.url), 'utf8').split(opening);
  assert.equal(parts.length, 2, `core.cjs must hold ${opening} once`);
  const [seen, file] = [new Set(), fs.openSync(log, 'a')];
  function search(source, bits) {
    const line = JSON.stringify({ source, flags: [...'dgimsuvy'].filter((_, bit) => (bits >> bit) & 1).join('') });
    if (!seen.has(line)) fs.writeSync(file, `${line}\n`);
    seen.add(line);
  }
  worker.serve({ search }, parts.join(`${opening}matcher.search(source,flags);`));
}
