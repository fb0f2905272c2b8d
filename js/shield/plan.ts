// Decides which sites of a file need wrapping, and with what. Each wrapper stays on its site's line.
import { readSites } from '../entries/sources.js';
import { longestQuickText } from '../entries/toolbox.js';
import { parseFlags } from '../flags.js';
import type { Cache } from '../sources/cache.js';
import type { Range, Site, Written } from '../sources/model.js';
import type { Use } from '../tools.js';
import { ANY_USE, limitKeyOf } from './limits.js';

export interface Plan {
  /** The texts to insert, each after its offset, in order. */
  edits: [number, string][];
  /** How many sites they wrap. */
  sites: number;
  /** Why the file could not be read with certainty. */
  doubt?: string;
}

interface Wrapper extends Range {
  startsStatement?: boolean | undefined;
  /** The function of `runtime.ts`, and its further arguments. */
  name: string;
  rest?: string;
}

/** For a pattern that stands in a file. Where our parser refuses it, so will the host's. */
export function auditedLimit(pattern: Written, uses: Use[], cache: Cache): number {
  const key = limitKeyOf(pattern, uses);
  let limit = cache.get<string>(key);
  try {
    // Without a `lastIndex`, the first search of `split` covers `exec`.
    const needed = uses.length > 1 && !/[gy]/.test(pattern.flags) ? uses.slice(1) : uses;
    if (limit === undefined)
      cache.set(
        key,
        (limit = `${Math.min(...needed.map((use) => longestQuickText(pattern.source, pattern.flags, { use })))}`),
      );
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
  }
  return Number(limit ?? -1);
}

function wrappersOf(site: Site, limitFor: (pattern: Written, uses: Use[]) => number): Wrapper[] {
  const { kind, patterns, uses, escapes, consumer } = site;
  if (kind === 'string' || kind === 'schema' || kind === 'helper' || kind === 'call') {
    // These are made at run time, and will look for their limits in the cache.
    for (const pattern of patterns) limitFor(pattern, ANY_USE);
    return kind === 'call' ? [{ ...site, name: 'made' }] : [];
  }
  if (kind !== 'literal') return [{ ...site, name: kind === 'base' ? 'base' : 'made' }];
  const limit = limitFor(patterns[0], escapes || uses.includes('split') ? ANY_USE : ['exec']);
  if (limit === Infinity) return [];
  const name = consumer === undefined ? 'held' : consumer.receiver ? 'passed' : 'called';
  const wrapper = { ...site, name, rest: `,${limit},${parseFlags(patterns[0].flags)}` };
  return consumer?.receiver ? [wrapper, { ...consumer.receiver, name: 'receiver' }] : [wrapper];
}

/** A function may be turned into text and run where there is no shield. There its wrappers do nothing. */
function editsOf(wrappers: Wrapper[]): Plan['edits'] {
  const edits: Plan['edits'] = [];
  const open: Wrapper[] = [];
  function closeUpTo(offset: number): void {
    while (open.length > 0 && open.at(-1)!.end <= offset)
      edits.push([open.at(-1)!.end, `)${open.pop()!.rest ?? ''}))`]);
  }
  // A receiver may be a site too, and is wrapped around that.
  const isReceiver = ({ name }: Wrapper) => Number(name === 'receiver');
  for (const wrapper of wrappers.toSorted(
    (a, b) => a.start - b.start || b.end - a.end || isReceiver(b) - isReceiver(a),
  )) {
    closeUpTo(wrapper.start);
    // A line that starts with a parenthesis would go on with the one before.
    const guard = wrapper.startsStatement && open.at(-1)?.start !== wrapper.start ? ' void 0,' : '';
    edits.push([wrapper.start, `${guard}((typeof $regexact<"u"?$regexact.${wrapper.name}:it=>it)((`]);
    open.push(wrapper);
  }
  closeUpTo(Infinity);
  return edits;
}

export function planOf(
  text: string,
  file: string,
  cache: Cache,
  limitFor = (pattern: Written, uses: Use[]) => auditedLimit(pattern, uses, cache),
): Plan {
  const { sites, doubt } = readSites(text, file);
  if (doubt !== undefined) return { edits: [], sites: 0, doubt };
  const wrappers = sites.flatMap((site) => wrappersOf(site, limitFor));
  return { edits: editsOf(wrappers), sites: wrappers.filter(({ name }) => name !== 'receiver').length };
}
