// What a caller wants of a search. Above zero, that is how many matches to find at once.

/** The match at the start, and no other. */
export const AT_START = -1;
export const FIRST = 0;
/** The first, for a caller that may go on to the next. */
export const NEXT = 1;
export const ALL = 32;
