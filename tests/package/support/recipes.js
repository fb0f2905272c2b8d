// The files that the docs tell their readers to write.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../../support/index.js';

const page = ['eslint', 'runtimes', 'services']
  .map((name) => fs.readFileSync(path.join(root, `docs/${name}.md`), 'utf8'))
  .join('\n');

/** The block of code whose first line is a comment with this name. */
export function recipe(name) {
  const block = page.split(/^```.*\n/m).find((text) => text.startsWith(`// ${name}\n`));
  assert.ok(block, `the docs have no ${name}`);
  return block;
}

/** The arguments of a command that the page gives word for word. */
export function documented(command) {
  assert.ok(page.includes(`\`${command}\``) || page.includes(`\n${command}\n`), `the docs lack ${command}`);
  return command.split(' ').slice(1);
}
