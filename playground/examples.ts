import type { Fields } from './state.js';

export const EXAMPLES: Record<string, Fields> = {
  'ES2025 syntax': {
    source: String.raw`(?<year>\d{4})-(?i:q)(?<quarter>[1-4])|(?i:q)(?<quarter>[1-4])/(?<year>\d{4})`,
    flags: 'g',
    text: 'Planned for 2025-Q3, moved to q1/2026,\nand shipped in 2026-q4. Nobody mentions Q5/2026.',
    replacement: 'Q$<quarter> $<year>',
  },
  'A backtracking trap': {
    source: String.raw`^(\w+\s?)*$`,
    flags: '',
    text: 'One innocent sentence is enough to stop a backtracking engine for good!',
    replacement: '',
  },
  'Where engines differ': { source: String.raw`[\q{yes|y}]`, flags: 'giv', text: 'yes YES y Y', replacement: '✓' },
  'Sets and emoji': {
    source: String.raw`[\p{RGI_Emoji}--\q{👎}]|[\p{L}--\p{ASCII}]+`,
    flags: 'gv',
    text: '👩🏽‍💻 Ship it 👎 🇳🇴, says Ζωή.',
    replacement: '[$&]',
  },
  'Lookbehind runs backward': {
    source: String.raw`(?<=(\d+)(\d+))$`,
    flags: '',
    text: '1053',
    replacement: ' is $1 and $2',
  },
  'Loops forget captures': { source: '(?:(a)|(b))+', flags: 'g', text: 'ab ba', replacement: '[$1|$2]' },
  'Doubled words': {
    source: String.raw`\b(\w+)\s+\1\b`,
    flags: 'gi',
    text: 'The the quick fox jumps over over the dog.',
    replacement: '$1',
  },
};
