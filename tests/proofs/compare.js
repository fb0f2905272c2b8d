// Runs a comparison in a worker, because the model needs a large stack.
import '../support/still-clock.cjs';
import { once } from 'node:events';
import fs from 'node:fs';
import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads';
import { install, uninstall } from 'regexact';
import { loadModel } from '../../proofs/extraction/model.js';
import * as sources from './cases.js';
import { compareBytecode } from './compare-bytecode.js';
import { compareMachine } from './compare-machine.js';
import { compareMethods } from './compare-methods.js';
import { compareSemantics } from './compare-semantics.js';
import { compareSteps } from './compare-steps.js';

const COMPARISONS = {
  semantics: compareSemantics,
  methods: compareMethods,
  bytecode: compareBytecode,
  machine: compareMachine,
  steps: compareSteps,
};

/**
 * Compares on what the function `name` of cases.js yields for `argument`. `files` are those of `buildModel`, and may
 * name an `engine` to take the place of the product's.
 */
export async function compare(comparison, files, name, argument) {
  const options = { workerData: { comparison, files, name, argument }, resourceLimits: { stackSizeMb: 256 } };
  return (await once(new Worker(new URL(import.meta.url), options), 'message'))[0];
}

if (!isMainThread) {
  const { comparison, files, name, argument } = workerData;
  if (files.engine) {
    // The module stays in use once the host has its own RegExp back.
    install({ module: new WebAssembly.Module(fs.readFileSync(files.engine)) });
    uninstall();
  }
  parentPort.postMessage(COMPARISONS[comparison](loadModel(files), sources[name](argument)));
}
