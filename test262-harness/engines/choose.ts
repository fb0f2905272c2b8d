// From the options to the engine under test.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Values, engineOptions, refuseTogether, textOption } from '../../js/cli/command.js';
import { readDecimal } from '../../js/entries/decimal.js';
import { AdapterLane } from './adapter.js';
import { wordsOf } from './command.js';
import type { Engine } from './lane.js';
import type { Target } from './protocol.js';
import { commandFor } from './runtime.js';
import { ShellLane } from './shell.js';
import { WorkerLane } from './worker.js';

/** How the two commands differ. */
export interface Defaults {
  /** What to test when no option says. */
  kind: 'regexact' | 'host';
  seconds: number;
  /** For the runtime that runs this command, when it runs the worker too. */
  runtimeFlags?: string[];
  /** A script with its arguments, to run in place of the worker. */
  worker?: string[];
  /** Whether the reference engine reports the steps that it takes. */
  coverage?: boolean;
}

/** A file, or else a package, as seen from the current folder. */
function urlOfModule(name: string): string {
  if (fs.statSync(name, { throwIfNoEntry: false })?.isFile()) return pathToFileURL(name).href;
  try {
    return pathToFileURL(createRequire(path.resolve('package.json')).resolve(name)).href;
  } catch (cause) {
    throw new Error(`--preload is '${name}', which is no file, and no package that require can find`, { cause });
  }
}

function targetOf(values: Values, { kind, coverage = false }: Defaults): [Target, label: string] {
  const preload = textOption(values, 'preload');
  if (preload !== undefined) return [{ kind: 'preload', url: urlOfModule(preload) }, `with ${preload}`];
  if (values.host || (kind === 'host' && values.engine === undefined)) return [{ kind: 'host' }, 'unpatched'];
  const { engine = 'auto' } = engineOptions(values);
  return [{ kind: 'regexact', engine, coverage }, `engine ${engine}`];
}

export function chooseEngine(values: Values, defaults: Defaults): Engine {
  refuseTogether(values, ['shell', 'adapter', 'host', 'preload', 'engine']);
  refuseTogether(values, ['shell', 'adapter', 'runtime']);
  const seconds = readDecimal(textOption(values, 'timeout') ?? `${defaults.seconds}`);
  if (typeof seconds !== 'number' || !(seconds > 0 && seconds < 1e6))
    throw new Error(`--timeout must be a positive number of seconds below a million, but is '${values.timeout}'`);

  const [shell, adapter, runtime] = ['shell', 'adapter', 'runtime'].map((name) => textOption(values, name));
  if (shell !== undefined) {
    const command = wordsOf('shell', shell);
    return { seconds, readsLiterals: true, givesSpans: false, newLane: () => new ShellLane(command, seconds) };
  }
  const worker = [
    ...commandFor(runtime ?? process.execPath),
    ...((runtime === undefined && defaults.runtimeFlags) || []),
    ...(defaults.worker ?? [path.join(__dirname, 'test262-worker.cjs'), 'serve']),
  ];
  if (adapter !== undefined) {
    const command = wordsOf('adapter', adapter);
    return {
      seconds,
      readsLiterals: false,
      givesSpans: true,
      newLane: () => new AdapterLane(command, worker, seconds),
    };
  }
  const [target, label] = targetOf(values, defaults);
  const newLane = () => new WorkerLane(worker, { target, seconds });
  return { label, seconds, readsLiterals: target.kind === 'host', givesSpans: false, newLane };
}
