// A case, and an engine's answer to it as text. The script for shells uses this too, so it needs nothing beyond ES5.
import { asciiJson, describeMatch } from '../../js/cli/json.js';
import type { Search } from '../engines/protocol.js';

export interface Case extends Search {
  method: 'exec' | 'test' | 'search' | 'match' | 'matchAll' | 'replace' | 'split';
  /** For `replace`. */
  replacement: string;
}

/** JSON writes `undefined` as null, so it would hide a real one. */
var nullsIn = (values: unknown[] | null): string =>
  values && Array.prototype.indexOf.call(values, null) >= 0 ? ' with null in place of undefined' : '';

/** Before ES2015, an engine may list an object's properties in any order. */
function matchText(match: RegExpExecArray | null): string {
  var fields = describeMatch(match) as Record<string, unknown> | null;
  if (fields === null) return 'null';
  var names = ['index', 'captures', 'groups', 'indices'].filter((name) => fields![name] !== undefined);
  return `{${names.map((name) => `"${name}":${asciiJson(fields![name])}`).join()}}${nullsIn(match)}`;
}

function call(regexp: RegExp, test: Case): string {
  var method = test.method;
  var input = test.input;
  if (method === 'exec') return matchText(regexp.exec(input));
  if (method === 'test') return asciiJson(regexp.test(input));
  if (method === 'replace') return asciiJson(input.replace(regexp, test.replacement));
  if (method === 'matchAll') return `[${Array.from(input.matchAll(regexp), matchText).join()}]`;
  if (method === 'match' && !regexp.global) return matchText(input.match(regexp) as RegExpExecArray);
  var result = input[method](regexp);
  return asciiJson(result) + (typeof result === 'number' ? '' : nullsIn(result));
}

/** The result, or the name of the error. */
export function answerOf(construct: (source: string, flags: string) => RegExp, test: Case): string {
  try {
    var regexp = construct(test.source, test.flags);
    regexp.lastIndex = test.lastIndex;
    var result = call(regexp, test);
    return regexp.lastIndex === test.lastIndex ? result : `${result} and lastIndex ${regexp.lastIndex}`;
  } catch (error) {
    return String(Object(error).name ?? 'Error');
  }
}
