// Rewrites build/emoji-sequences.txt: the properties of strings, which ICU4X does not carry.
import fs from 'node:fs';
import path from 'node:path';
import { root } from './lib/shell.js';

const UNICODE = '17.0.0';
const PROPERTIES = [
  'Basic_Emoji',
  'Emoji_Keycap_Sequence',
  'RGI_Emoji_Flag_Sequence',
  'RGI_Emoji_Modifier_Sequence',
  'RGI_Emoji_Tag_Sequence',
  'RGI_Emoji_ZWJ_Sequence',
];

const lines = [
  `# Written by scripts/generate-emoji.js from the data of Unicode ${UNICODE}, whose notice is in LICENSE.`,
  '# Each line is a property, then its strings, separated by spaces.',
];
for (const property of PROPERTIES) {
  /** @type {{ default: string[] }} */
  const { default: strings } = await import(`@unicode/unicode-${UNICODE}/Sequence_Property/${property}/index.mjs`);
  lines.push([property, ...strings.toSorted()].join(' '));
}
fs.writeFileSync(path.join(root, 'build', 'emoji-sequences.txt'), `${lines.join('\n')}\n`);
