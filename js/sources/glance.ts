// Half of all files make no pattern, and one quick look at them shows it. It errs only towards yes.

/** A slash that starts no comment, with another on its line, in a place where an expression can start. */
const LITERAL =
  /\/(?![/*])(?<=(?:^|[^\w$'"`./]|\.\.\.|\*\/|\b(?:await|case|default|delete|do|else|extends|in|instanceof|new|of|return|throw|typeof|void|yield))\/)[^/\n]*\//;

const CALL = /RegExp|structuredClone|pattern|[.'"](?:compile|constructor|match|matchAll|search)\b|\.split\(\s*[\w$]/;

export const mayHaveSites = (text: string): boolean => CALL.test(text) || LITERAL.test(text);
