/** Control characters, line ends, the marks that reorder text, and lone surrogates. */
const isUnprintable = (point: number): boolean =>
  point < 0x20 ||
  (point >= 0x7f && point <= 0x9f) ||
  point === 0x61c ||
  point === 0x200e ||
  point === 0x200f ||
  (point >= 0x2028 && point <= 0x202e) ||
  (point >= 0x2066 && point <= 0x2069) ||
  (point >= 0xd800 && point <= 0xdfff);

/** Users' text, as one line that a terminal or a page shows as it is. */
export function printable(text: string): string {
  let shown = '';
  for (const character of text) {
    const point = character.codePointAt(0)!;
    shown += isUnprintable(point) ? `\\u${point.toString(16).padStart(4, '0')}` : character;
  }
  return shown;
}
