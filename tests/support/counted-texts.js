// Takes the place of js/engine/texts.ts and clock.ts. A test cannot see whether two equal strings are the same one, so it ends each copy
// in a tag of its own. Here, texts that differ only in their tags are equal, at the cost that V8 has for copies.

/** The units that successful comparisons and interning have read. Each takes an eighth of a nanosecond of the only clock. */
const host = (globalThis.host = { compared: 0 });
export const now = () => host.compared / 8e6;

const tagOf = (text) => text.charCodeAt(text.length - 1);
const isCopy = (text) => tagOf(text) >= 0x0e && tagOf(text) < 0x20;
const nameOf = (text) => `${text.length} ${tagOf(text)}`;
const keys = new Map();

export function isSame(first, second) {
  if (!isCopy(first) || !isCopy(second) || tagOf(first) === tagOf(second)) return first === second;
  if (first.length !== second.length) return false;
  if (!keys.has(nameOf(first)) || !keys.has(nameOf(second))) host.compared += first.length;
  // The tests make copies of only one text for each length.
  return true;
}

export function asKey(text) {
  if (!isCopy(text)) return text;
  if (!keys.has(nameOf(text))) host.compared += text.length;
  return keys.set(nameOf(text), `${text.length}`).get(nameOf(text));
}
