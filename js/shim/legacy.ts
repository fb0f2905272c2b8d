// `RegExp.$1` and its kin: <https://github.com/tc39/proposal-regexp-legacy-features>
// Unlike that proposal, and like every engine, they also show a match by a subclass. Node's REPL depends on it.
// The last match is run again if one of them is read.
import { matchWords } from '../engine/search.js';
import { SavedTypeError, slice } from '../intrinsics.js';
import { searchAgain } from './call.js';
import { last } from './last-match.js';
import { toText } from './operations.js';
import { capturesOf } from './result.js';

function settle(): void {
  const { pattern, subject, start, settled } = last;
  if (settled) return;
  const at = searchAgain(pattern!, subject, start);
  last.captures = capturesOf(pattern!.groupCount, subject, matchWords(), at);
  last.input = subject;
  last.settled = true;
}

const group = (number: number): string => (number < last.captures.length ? (last.captures[number] ?? '') : '');

const READERS: [names: string[], read: () => string][] = [
  [['input', '$_'], () => last.input],
  [['lastMatch', '$&'], () => group(0)],
  [['lastParen', '$+'], () => (last.captures.length > 1 ? group(last.captures.length - 1) : '')],
  [['leftContext', '$`'], () => slice(last.subject, 0, last.start)],
  [['rightContext', "$'"], () => slice(last.subject, last.start + group(0).length)],
];
for (let number = 1; number <= 9; number++) READERS.push([[`$${number}`], () => group(number)]);

/** The accessors for the constructor that `isRegExp` recognises. */
export function legacyAccessors(isRegExp: (receiver: unknown) => boolean): PropertyDescriptorMap {
  const descriptors: PropertyDescriptorMap = {};
  for (const [names, read] of READERS) {
    const isInput = names[0] === 'input';
    for (const name of names) {
      const prepare = (receiver: unknown): void => {
        if (!isRegExp(receiver))
          throw new SavedTypeError(`RegExp.${name} needs the RegExp constructor as its receiver`);
        settle();
      };
      const { get, set } = Object.getOwnPropertyDescriptors({
        get [name](): string {
          prepare(this);
          return read();
        },
        set [name](value: unknown) {
          prepare(this);
          const input = toText(value);
          settle();
          last.input = input;
        },
      })[name];
      descriptors[name] = { get, set: isInput ? set : undefined, enumerable: false, configurable: true };
    }
  }
  return descriptors;
}
