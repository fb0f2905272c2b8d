// The command that explains the standard's answer, for pasting into a POSIX shell.
import { printable } from '../js/printable.js';
import type { Use } from './engines/protocol.js';
import { asciiJson } from '../js/cli/json.js';

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** There is none without the whole subject. */
export function traceLine({ source, flags, subject = '', subjectLength = 0, start = 0 }: Use): string | undefined {
  if (subjectLength > subject.length) return undefined;
  const texts = [`/${source}/${flags}`, subject];
  // A terminal would not show some characters as they are, and no argument can hold U+0000 or half of a pair.
  const isPlain = texts.every((text) => printable(text) === text);
  const [pattern, text] = texts.map((it) => quoted(isPlain ? it : asciiJson(it).slice(1, -1)));
  const options = `${isPlain ? '' : '--escaped '}${start === 0 ? '' : `--start ${start} `}`;
  return `regexact trace ${options}${pattern} ${subject.startsWith('-') ? '-- ' : ''}${text}`;
}
