// Reads and checks the options, before any test runs.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { readDecimal } from '../../js/entries/decimal.js';
import { type Values, engineOptions, integerOption } from '../../js/cli/command.js';
import type { Target } from '../engines/protocol.js';

export const textOption = (values: Values, name: string): string | undefined => values[name] as string | undefined;

function refuseTogether(values: Values, names: string[]): void {
  const given = names.filter((name) => values[name] !== undefined);
  if (given.length > 1) throw new Error(`--${given[0]} and --${given[1]} cannot be used together`);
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

function targetOf(values: Values, coverage: boolean): { target: Target; label: string } {
  refuseTogether(values, ['host', 'preload', 'engine']);
  const preload = textOption(values, 'preload');
  if (preload !== undefined)
    return { target: { kind: 'preload', url: urlOfModule(preload) }, label: `with ${preload}` };
  if (values.host) return { target: { kind: 'host' }, label: 'unpatched' };
  const { engine = 'auto' } = engineOptions(values);
  return { target: { kind: 'regexact', engine, coverage }, label: `engine ${engine}` };
}

/** A long run must not end in a report that cannot be written. */
function outputOption(values: Values, name: string): string | undefined {
  const file = textOption(values, name);
  if (file === undefined) return undefined;
  try {
    const found = fs.statSync(path.resolve(file), { throwIfNoEntry: false });
    if (found?.isDirectory()) throw new Error('it is a folder');
    fs.accessSync(found ? file : path.dirname(file), fs.constants.W_OK);
    return file;
  } catch (cause) {
    throw new Error(`--${name} is '${file}', which cannot be written: ${(cause as Error).message}`, { cause });
  }
}

export function readOptions(values: Values, coverage: boolean) {
  const seconds = readDecimal(textOption(values, 'timeout') ?? '120');
  if (typeof seconds !== 'number' || !(seconds > 0 && seconds < 1e6))
    throw new Error(`--timeout must be a positive number of seconds below a million, but is '${values.timeout}'`);
  if (values.seed !== undefined && values.sample === undefined) throw new Error('--seed needs --sample');
  refuseTogether(values, ['expected', 'write-expected']);
  return {
    ...targetOf(values, coverage),
    seconds,
    sampleSize: values.sample === undefined ? undefined : integerOption(values, 'sample', 0),
    seed: textOption(values, 'seed') ?? '1',
    junitFile: outputOption(values, 'junit'),
    updatedFile: outputOption(values, 'write-expected'),
  };
}
