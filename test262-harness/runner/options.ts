// Reads and checks the options, before any test runs.
import fs from 'node:fs';
import path from 'node:path';
import { type Values, integerOption, refuseTogether, textOption } from '../../js/cli/command.js';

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

export function readOptions(values: Values) {
  if (values.seed !== undefined && values.sample === undefined) throw new Error('--seed needs --sample');
  refuseTogether(values, ['expected', 'write-expected']);
  return {
    sampleSize: values.sample === undefined ? undefined : integerOption(values, 'sample', 0),
    seed: textOption(values, 'seed') ?? '1',
    junitFile: outputOption(values, 'junit'),
    updatedFile: outputOption(values, 'write-expected'),
  };
}
