// Asks the adapter, through the runner. A test cannot wait, so this blocks.
import fs from 'node:fs';
import type { Finding, Search } from '../engines/protocol.js';
import { touch } from './contact.js';
import type { Matcher } from './matcher.js';

const CHANNEL = 3;
const received = Buffer.alloc(1 << 16);

function ask(search: Search): Finding {
  touch();
  const question = Buffer.from(`${JSON.stringify(search)}\n`);
  for (let written = 0; written < question.length;) written += fs.writeSync(CHANNEL, question, written);
  let line = '';
  while (!line.endsWith('\n')) {
    const length = fs.readSync(CHANNEL, received);
    // The runner is gone.
    if (length === 0) process.exit();
    line += received.toString('latin1', 0, length);
  }
  const finding = JSON.parse(line);
  if (finding === null) throw new Error('the adapter has given no answer');
  return finding;
}

/** The methods start wherever they need to, but for an adapter only `g` and `y` make a search start after 0. */
function flagsFor(flags: string, start: number, sticky: boolean): string {
  const letters = new Set(flags.replace('y', '') + (sticky ? 'y' : start > 0 ? 'g' : ''));
  return [...letters].toSorted().join('');
}

export const relay: Matcher = {
  isValid: (source, flags) => !('invalid' in ask({ source, flags, input: '', lastIndex: 0 })),
  search(source, flags, input, lastIndex, sticky) {
    const finding = ask({ source, flags: flagsFor(flags, lastIndex, sticky), input, lastIndex });
    return 'match' in finding ? finding.match && finding.match.flatMap((span) => span ?? [-1, -1]) : undefined;
  },
};
