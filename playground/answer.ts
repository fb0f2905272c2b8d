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

export type Answer = { matches: Match[]; milliseconds: number } | Failure;

/** It finds all the matches, so that its time can be set beside regexact's. */
export function answerOf(regexp: RegExp, text: string): Answer {
  const matches: Match[] = [];
  const start = performance.now();
  for (const match of regexp.global ? text.matchAll(regexp) : [regexp.exec(text)]) {
    if (match === null || matches.length === MAX_MATCHES) continue;
    matches.push({ index: match.index, captures: [...match], groups: Object.entries(match.groups ?? {}) });
  }
  return { matches, milliseconds: performance.now() - start };
}
