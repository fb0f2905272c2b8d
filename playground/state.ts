// What the user has typed, and the links that restore it.
//
// A link's fragment is `1:` and then the state as percent-encoded JSON, which keeps lone surrogates. People store links,
// so this form must open in every later release. Another form needs another number.

export const FIELDS = ['source', 'flags', 'text', 'replacement'] as const;

export type State = Record<(typeof FIELDS)[number], string>;

const PREFIX = '#1:';

/** Chat and mail programs end a link at some of the characters that `encodeURIComponent` leaves. */
export function toFragment({ source, flags, text, replacement }: State): string {
  const encoded = encodeURIComponent(JSON.stringify({ source, flags, text, replacement }));
  return PREFIX + encoded.replace(/[!'()*]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

/** Undefined for a damaged link. */
export function fromFragment(fragment: string): State | undefined {
  try {
    const state = JSON.parse(decodeURIComponent(fragment.slice(PREFIX.length)));
    return fragment.startsWith(PREFIX) && FIELDS.every((field) => typeof state[field] === 'string') ? state : undefined;
  } catch {
    return undefined;
  }
}
