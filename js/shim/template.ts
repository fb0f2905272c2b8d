// Replacement text with its `$` references: <https://tc39.es/ecma262/#sec-getsubstitution>
import type { GroupName } from '../engine/patterns.js';
import { append, charCodeAt, indexOf, slice } from '../intrinsics.js';
import { toText } from './operations.js';
import { type Capture, type Ends, captureAt } from './result.js';

const BEFORE = -1;
const AFTER = -2;

/** A group's name, and the groups that bear it among the names that it was last looked up in. */
interface Named {
  name: string;
  groups: number[];
  among: GroupName[] | undefined;
}

/** Plain text; a group's number, 0 being the whole match; `BEFORE` or `AFTER`; or a group's name. */
type Part = string | number | Named;

export type Template = Part[];

let latest = { text: '', groupCount: 0, named: false, template: [] as Template };

/** What `$12` and `$<` mean depends on the groups that there are. */
export function parseTemplate(text: string, groupCount: number, named: boolean): Template {
  if (text !== latest.text || groupCount !== latest.groupCount || named !== latest.named) {
    latest = { text, groupCount, named, template: parse(text, groupCount, named) };
  }
  return latest.template;
}

function parse(text: string, groupCount: number, named: boolean): Template {
  const parts: Template = [];
  const digit = (index: number): number => {
    const value = charCodeAt(text, index) - 0x30;
    return value >= 0 && value <= 9 ? value : NaN;
  };
  let plain = 0;
  let mayHaveNames = named;
  for (let dollar = indexOf(text, '$'); dollar >= 0;) {
    const next = slice(text, dollar + 1, dollar + 2);
    const pair = 10 * digit(dollar + 1) + digit(dollar + 2);
    const close = next === '<' && mayHaveNames ? indexOf(text, '>', dollar) : -1;
    let part: Part | undefined;
    let end = dollar + 2;
    if (next === '$') part = '$';
    else if (next === '&') part = 0;
    else if (next === '`') part = BEFORE;
    else if (next === "'") part = AFTER;
    else if (close >= 0) {
      part = { name: slice(text, end, close), groups: [], among: undefined };
      end = close + 1;
    } else if (next === '<') {
      mayHaveNames = false;
    } else {
      const group = pair <= groupCount ? pair : digit(dollar + 1);
      if (pair <= groupCount) end++;
      if (group >= 1 && group <= groupCount) part = group;
    }
    if (part !== undefined) {
      if (plain < dollar) append(parts, slice(text, plain, dollar));
      append(parts, part);
      plain = end;
    }
    dollar = indexOf(text, '$', part === undefined ? dollar + 1 : end);
  }
  if (plain < text.length) append(parts, slice(text, plain));
  return parts;
}

/** `captures` starts with the whole match. */
export function substitute(
  template: Template,
  subject: string,
  position: number,
  captures: Capture[],
  groups: unknown,
): string {
  let text = '';
  for (let index = 0; index < template.length; index++) {
    const part = template[index];
    if (typeof part === 'string') text += part;
    else if (part === BEFORE) text += slice(subject, 0, position);
    else if (part === AFTER) text += slice(subject, position + captures[0]!.length);
    else {
      const capture = typeof part === 'number' ? captures[part] : (groups as Record<string, unknown>)[part.name];
      if (capture !== undefined) text += toText(capture);
    }
  }
  return text;
}

/** The same, straight from the ends of the groups. */
export function substituteEnds(
  template: Template,
  subject: string,
  ends: Ends,
  at: number,
  names: GroupName[] | undefined,
): string {
  let text = '';
  for (let index = 0; index < template.length; index++) {
    const part = template[index];
    if (typeof part === 'string') text += part;
    else if (typeof part === 'object') text += namedCapture(part, names!, subject, ends, at);
    else if (part >= 0) text += captureAt(subject, ends, at + 2 * part) ?? '';
    else text += part === BEFORE ? slice(subject, 0, ends[at]) : slice(subject, ends[at + 1]);
  }
  return text;
}

/** Of groups that share a name, at most one has a value. */
function namedCapture(part: Named, names: GroupName[], subject: string, ends: Ends, at: number): string {
  if (part.among !== names) {
    let index = 0;
    while (index < names.length && names[index].name !== part.name) index++;
    part.groups = index < names.length ? names[index].groups : [];
    part.among = names;
  }
  let capture: Capture;
  for (let index = 0; index < part.groups.length; index++)
    capture ??= captureAt(subject, ends, at + 2 * part.groups[index]);
  return capture ?? '';
}
