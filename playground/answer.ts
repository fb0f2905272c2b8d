// What an engine finds, in a form that can be posted from a worker and compared.

/** How many matches of the two engines are compared. */
export const MAX_MATCHES = 500;

export interface Match {
  index: number;
  captures: (string | undefined)[];
  groups: [string, string | undefined][];
}

export interface Failure {
  failure: string;
  detail: string;
}

export type Answer = { matches: Match[] } | Failure;

export function answerOf(regexp: RegExp, text: string): { matches: Match[] } {
  const matches: Match[] = [];
  for (const match of regexp.global ? text.matchAll(regexp) : [regexp.exec(text)]) {
    if (match === null || matches.length === MAX_MATCHES) break;
    matches.push({ index: match.index, captures: [...match], groups: Object.entries(match.groups ?? {}) });
  }
  return { matches };
}
