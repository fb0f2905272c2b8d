// The command that explains the standard's answer, for pasting into a POSIX shell.
import { printable } from '../js/printable.js';
import type { Use } from './engines/protocol.js';

/** Text that a terminal would not show as it is goes as bytes, in the `$'…'` of bash and zsh. */
function shellWord(text: string): string {
  if (printable(text) === text) return `'${text.replaceAll("'", "'\\''")}'`;
  const bytes = [...Buffer.from(text)].map((byte) => {
    const character = String.fromCharCode(byte);
    return /[ -&(-[\]-~]/.test(character) ? character : `\\x${byte.toString(16).padStart(2, '0')}`;
  });
  return `$'${bytes.join('')}'`;
}

/** No argument of a command can hold U+0000 or half of a surrogate pair. */
const fitsArgument = (text: string): boolean => !text.includes('\0') && text.isWellFormed();

/** There is none if `trace` cannot repeat the search: it always starts at 0, and it needs the whole subject. */
export function traceLine({ source, flags, subject = '', subjectLength = 0, start = 0 }: Use): string | undefined {
  if (start !== 0 || subjectLength > subject.length || ![source, flags, subject].every(fitsArgument)) return undefined;
  return `regexact trace ${shellWord(`/${source}/${flags}`)} ${subject.startsWith('-') ? '-- ' : ''}${shellWord(subject)}`;
}
