// The host's RegExp, as it was at load. It makes the objects and reads their slots. Its matcher is never called.
import { DOT_ALL, GLOBAL, HAS_INDICES, IGNORE_CASE, MULTILINE, STICKY, UNICODE, UNICODE_SETS } from '../flags.js';
import { getterOf, uncurry } from '../intrinsics.js';

export const HostRegExp = RegExp;
export const regExpPrototype = RegExp.prototype;
export const hostCompile = uncurry(regExpPrototype.compile);

/** Throws for anything but a RegExp object and this realm's `RegExp.prototype`. */
export const hostSource = getterOf<string>(regExpPrototype, 'source')!;

export const iteratorPrototype: object = Object.getPrototypeOf(new HostRegExp('')[Symbol.matchAll](''));

const flagGetter = (name: string) => getterOf<boolean>(regExpPrototype, name) ?? (() => false);
const hasIndices = flagGetter('hasIndices');
const global = flagGetter('global');
const ignoreCase = flagGetter('ignoreCase');
const multiline = flagGetter('multiline');
const dotAll = flagGetter('dotAll');
const unicode = flagGetter('unicode');
const unicodeSets = flagGetter('unicodeSets');
const sticky = flagGetter('sticky');

export function hostFlags(regexp: RegExp): number {
  return (
    (hasIndices(regexp) ? HAS_INDICES : 0) |
    (global(regexp) ? GLOBAL : 0) |
    (ignoreCase(regexp) ? IGNORE_CASE : 0) |
    (multiline(regexp) ? MULTILINE : 0) |
    (dotAll(regexp) ? DOT_ALL : 0) |
    (unicode(regexp) ? UNICODE : unicodeSets(regexp) ? UNICODE_SETS : 0) |
    (sticky(regexp) ? STICKY : 0)
  );
}
