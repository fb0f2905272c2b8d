// Reads the comment that heads a test. It is YAML, but the four keys that matter here are only lists and plain words.

export interface Metadata {
  flags: string[];
  /** Files of Test262's `harness` folder. */
  includes: string[];
  features: string[];
  /** The error that the test must throw. */
  negative?: { phase: string; type: string };
}

export function readMetadata(code: string): Metadata {
  const lines = (/\/\*---(.*?)---\*\//s.exec(code)?.[1] ?? '').split(/\r\n?|\n/);
  const margin = /^ */.exec(lines.find((line) => line.trim() !== '') ?? '')![0];

  /** The text after a key of the top level, up to the next such key. */
  function valueOf(key: string): string {
    const start = lines.findIndex((line) => line.startsWith(`${margin}${key}:`));
    if (start < 0) return '';
    const end = lines.findIndex((line, index) => index > start && /^\w/.test(line.slice(margin.length)));
    const text = lines.slice(start, end < 0 ? undefined : end).join('\n');
    return text.slice(text.indexOf(':') + 1).replaceAll(/#.*/g, '');
  }

  const wordsOf = (key: string): string[] => valueOf(key).match(/\w[\w./-]*/g) ?? [];
  const negative = wordsOf('negative');
  const after = (word: string) => negative[negative.indexOf(word) + 1];
  return {
    flags: wordsOf('flags'),
    includes: wordsOf('includes'),
    features: wordsOf('features'),
    negative: negative.length > 0 ? { phase: after('phase'), type: after('type') } : undefined,
  };
}

export function modesOf({ flags }: Metadata): string[] {
  if (flags.includes('onlyStrict')) return ['strict'];
  return flags.includes('raw') || flags.includes('noStrict') ? ['sloppy'] : ['sloppy', 'strict'];
}
