// The two operations on strings whose cost the engine cannot see. Tests of growth put a model of the host in their place.

/** This takes no time for the very same string, but a pass over both if they are equal copies or differ late. */
export const isSame = (first: string, second: string): boolean => first === second;

/** Using a text as a key makes the host intern it. That is slow, but then it and its copies are compared at once. */
export const asKey = (text: string): string => text;
