// What an engine finds, in a form that can be posted from a worker and compared.

export const MAX_MATCHES = 500;

export interface Match {
  index: number;
  captures: (string | undefined)[];
  groups: [string, string | undefined][];
}

export type Answer = { matches: Match[] } | { failure: string; detail: string };

/** `check` runs before each search, and may throw. */
export function answerOf(regexp: RegExp, text: string, check?: () => void): { matches: Match[] } {
  const matches: Match[] = [];
  for (const match of regexp.global ? text.matchAll(regexp) : [regexp.exec(text)]) {
    if (match === null || matches.length === MAX_MATCHES) break;
    matches.push({ index: match.index, captures: [...match], groups: Object.entries(match.groups ?? {}) });
    check?.();
  }
  return { matches };
}
