// Results as JSON. The script for other engines' shells uses this too, so it needs nothing beyond ES5.

var stringify = JSON.stringify;

/** JSON in ASCII, which is also JavaScript that survives any shell and any copying. It uses no pattern. */
export function asciiJson(value: unknown): string {
  var json = stringify(value) ?? 'undefined';
  var ascii = '';
  var copied = 0;
  for (var index = 0; index < json.length; index++) {
    var unit = json.charCodeAt(index);
    if (unit < 0x7f) continue;
    ascii += `${json.substring(copied, index)}\\u${(0x10000 + unit).toString(16).substring(1)}`;
    copied = index + 1;
  }
  return ascii + json.substring(copied);
}

/** What JSON would lose of a result, with `undefined` as null. */
export function describeMatch(match: RegExpExecArray | null): object | null {
  if (match === null) return null;
  var groups: Record<string, string | null> | undefined = match.groups && Object.create(null);
  for (var name in match.groups) groups![name] = match.groups[name] ?? null;
  return { index: match.index, captures: Array.prototype.slice.call(match), groups, indices: match.indices };
}
