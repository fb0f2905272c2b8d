// What the user has set, and the links that restore it.
//
// A link's fragment is `1:` and then the state as percent-encoded JSON, which keeps lone surrogates. People store links,
// so this form must open in every later release. It may gain optional keys, but another form needs another number.

export const FIELDS = ['source', 'flags', 'text', 'replacement'] as const;

/** What the user has typed. */
export type Fields = Record<(typeof FIELDS)[number], string>;

export type Pattern = Pick<Fields, 'source' | 'flags'>;

export const haveSameFields = (first: Fields, second: Fields): boolean =>
  FIELDS.every((field) => first[field] === second[field]);

/** Where the stepper stands. */
export interface Place {
  /** The position in the text at which its first attempt starts. */
  from: number;
  /** Whether it lists every step, or only the decisions. */
  allSteps: boolean;
  /** How many steps, or how many decisions, lie before the present one. */
  position: number;
}

export type State = Fields & Place;

export const FIRST_PLACE: Place = { from: 0, allSteps: false, position: 0 };

const PREFIX = '#1:';

/** Chat and mail programs end a link at these, and `encodeURIComponent` leaves them. */
const ENDS_A_LINK = "!'()*";

export function toFragment({ source, flags, text, replacement, from, allSteps, position }: State): string {
  const place = { from: from || undefined, allSteps: allSteps || undefined, position: position || undefined };
  let encoded = encodeURIComponent(JSON.stringify({ source, flags, text, replacement, ...place }));
  for (const character of ENDS_A_LINK) {
    encoded = encoded.replaceAll(character, `%${character.charCodeAt(0).toString(16)}`);
  }
  return PREFIX + encoded;
}

const countOrZero = (value: number): number => (Number.isSafeInteger(value) && value > 0 ? value : 0);

/** Undefined for a damaged link. */
export function fromFragment(fragment: string): State | undefined {
  try {
    const stored = JSON.parse(decodeURIComponent(fragment.slice(PREFIX.length)));
    if (!fragment.startsWith(PREFIX) || FIELDS.some((field) => typeof stored[field] !== 'string')) return undefined;
    const { source, flags, text, replacement } = stored as Fields;
    const from = Math.min(countOrZero(stored.from), text.length);
    return {
      source,
      flags,
      text,
      replacement,
      from,
      allSteps: stored.allSteps === true,
      position: countOrZero(stored.position),
    };
  } catch {
    return undefined;
  }
}
