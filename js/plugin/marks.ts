// Fills in the marks that a plugin has left in a chunk.
import MagicString from 'magic-string';

export function replaceMarks(code: string, top: string, replacements: Record<string, string>, hasMap: boolean) {
  const text = new MagicString(code).prepend(top);
  for (const [mark, replacement] of Object.entries(replacements)) text.replaceAll(mark, () => replacement);
  return { code: text.toString(), map: hasMap ? text.generateMap({ hires: 'boundary' }).toString() : null };
}
