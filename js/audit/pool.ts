// Spreads jobs over all cores. A job that crashes its thread fails alone, and a new thread takes the rest.
import os from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { Cache } from '../sources/cache.js';
import { eraseProgress } from './progress.js';
import type { Workshop } from './survey.js';
import type { Inputs, Job, Reply, Request, perform } from './jobs.js';
import { messageOf } from '../sources/text.js';

const WORKER_FILE = path.join(__dirname, 'audit-worker.cjs');

/**
 * The parser recurses once for each term of a concatenation, and generated code can have very many. And most trees die
 * before a large young generation is full, so they are never copied.
 */
const LIMITS = { stackSizeMb: 256, maxYoungGenerationSizeMb: 64 };

interface Runner {
  run(request: Request): Promise<Reply>;
  stop(): void;
}

async function startThread(): Promise<Runner> {
  const worker = new Worker(WORKER_FILE, { workerData: 'audit', resourceLimits: LIMITS });
  let settle: (reply: Reply | 'ready') => void;
  let death: { crash: string } | undefined;
  const nextReply = () => new Promise<Reply | 'ready'>((resolve) => (death ? resolve(death) : (settle = resolve)));
  worker.on('message', (reply) => settle(reply));
  worker.on('error', (error) => settle((death ??= { crash: messageOf(error) })));
  worker.on('exit', (code) => settle((death ??= { crash: `its thread ended with code ${code}` })));
  if ((await nextReply()) !== 'ready') throw new Error(death?.crash);
  return {
    run(request) {
      worker.postMessage(request, []);
      return nextReply() as Promise<Reply>;
    },
    stop: () => void worker.terminate(),
  };
}

/** A host may lack threads or forbid them. If the file itself is at fault, loading it here throws the reason. */
function useThisThread(): Runner {
  const loaded: { perform: typeof perform } = require(WORKER_FILE);
  return { run: async (request) => loaded.perform(request), stop() {} };
}

export class Pool {
  /** One for each core. Each starts when there is a job for it. */
  #runners: (Runner | undefined)[] = Array.from({ length: os.availableParallelism() });

  /** The replies are in the order of the inputs, whichever came first. */
  async map<Name extends Job>(
    job: Name,
    inputs: Inputs[Name][],
    onProgress: (done: number) => void,
  ): Promise<Reply<Name>[]> {
    const replies: Reply<Name>[] = Array.from({ length: inputs.length });
    let [taken, done] = [0, 0];
    const work = async (core: number) => {
      while (taken < inputs.length) {
        const index = taken++;
        const runner = (this.#runners[core] ??= await startThread().catch(useThisThread));
        const reply = await runner.run({ job, input: inputs[index] });
        if ('crash' in reply) {
          runner.stop();
          this.#runners[core] = undefined;
        }
        replies[index] = reply as Reply<Name>;
        onProgress(++done);
      }
    };
    // Every core must be at rest before an error leaves, or a thread could start after `stop`.
    const outcomes = await Promise.allSettled(this.#runners.map((_, core) => work(core)));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    return replies;
  }

  stop(): void {
    for (const runner of this.#runners) runner?.stop();
  }
}

export async function withWorkshop<Result>(work: (workshop: Workshop) => Promise<Result>): Promise<Result> {
  const pool = new Pool();
  try {
    return await work({ pool, cache: new Cache() });
  } finally {
    pool.stop();
    eraseProgress();
  }
}
