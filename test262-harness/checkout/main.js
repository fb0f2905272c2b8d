// npm run test262: builds the package and runs its `regexact test262`, with two options that need this checkout.
import { createRequire } from 'node:module';
import os from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from '../../scripts/lib/build.js';
import { buildModel } from '../../scripts/lib/build-model.js';
import { main } from '../../scripts/lib/shell.js';
import { reviewedSteps } from '../../scripts/lib/spec.js';

const MORE_HELP = `\`npm run test262 -- [FILTER…] [options]\` takes all of those, and also:

  --engine model         test the model in proofs/, which needs Coq (default timeout 1200)
  --coverage             use the reference engine, and list the standard's steps that no test reaches`;

/** A process with the model has a large stack and a large heap. */
const MODEL_PROCESS_BYTES = 6e9;

async function modelWorker() {
  const { parser, semantics } = await buildModel();
  return {
    label: 'engine model',
    script: [fileURLToPath(new URL('model-worker.js', import.meta.url)), parser, semantics],
    most: Math.max(1, Math.floor(os.totalmem() / MODEL_PROCESS_BYTES)),
  };
}

await main(async () => {
  await build();
  /** @type {typeof import('../../js/entries/test262.js')} */
  const { HELP, OPTIONS, run } = createRequire(import.meta.url)('../../dist/test262.cjs');
  const { values, positionals: filters } = parseArgs({
    allowPositionals: true,
    options: {
      ...OPTIONS,
      coverage: { type: 'boolean' },
      json: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return console.log(`${HELP}\n\n${MORE_HELP}`);
  const isOurs = [values.host, values.preload, values.shell, values.adapter].every((it) => it === undefined);
  if (values.coverage && !(isOurs && (values.engine ?? 'reference') === 'reference'))
    throw new Error('--coverage needs the reference engine');

  if (values.coverage) {
    process.exitCode = await run(filters, { ...values, engine: 'reference' }, { steps: reviewedSteps() });
  } else if (values.engine === 'model') {
    // The model takes the place of whichever engine is named.
    const worker = isOurs ? await modelWorker() : undefined;
    process.exitCode = await run(filters, { timeout: '1200', ...values, engine: 'auto' }, { worker });
  } else {
    process.exitCode = await run(filters, values);
  }
}, 2);
