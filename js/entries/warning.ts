// The `onRunaway` and the `onLimit` of REGEXACT_REPORT.
import type { LimitError, Runaway } from '../api.js';
import { probe } from '../engine/probe.js';
import { printable } from '../printable.js';
import { framesAbove, isHosts } from './frames.js';

const MAX_SHOWN = 1000;

/** The file and the line of the nearest frame that is neither ours nor the host's. */
function findCaller(): string | undefined {
  const frames = framesAbove(framesAbove).filter((frame) => {
    const file = frame.getFileName();
    return file && !isHosts(file);
  });
  const files = [...new Set(frames.map((frame) => frame.getFileName()!))];
  // This file comes first, and the shim's next. A bundle has merged both with the program, so its frames tell nothing.
  if (!files[1]?.endsWith('core.cjs')) return undefined;
  const caller = frames.find((frame) => frame.getFileName() !== files[0] && !frame.getFileName()!.endsWith('core.cjs'));
  return caller && `${caller.getFileName()}:${caller.getLineNumber()}`;
}

function warn({ source, flags, length }: Runaway, what: string): void {
  const shown = source.length > MAX_SHOWN ? `${source.slice(0, MAX_SHOWN)}…` : source;
  const caller = probe(findCaller);
  const message = printable(
    `/${shown}/${flags} ${what} on a text of length ${length}${caller ? `, at ${caller}` : ''}`,
  );
  const emitWarning = probe(() => process.emitWarning.bind(process));
  if (emitWarning !== undefined) emitWarning(message, 'RegexactWarning');
  else console.warn('RegexactWarning: %s', message);
}

export const warnOfRunaway = (runaway: Runaway): void => warn(runaway, 'ran away');

/** An attack must not flood the log, so each pattern is told of once for each limit. Beyond so many, they are forgotten. */
const MAX_TOLD = 1000;
const told = new Set<string>();

export function warnOfLimit(error: LimitError): void {
  const key = `${error.code} ${error.flags} ${error.source!.slice(0, MAX_SHOWN)}`;
  if (told.has(key)) return;
  if (told.size === MAX_TOLD) told.clear();
  told.add(key);
  warn(error as Runaway, `passed its ${error.code}`);
}
