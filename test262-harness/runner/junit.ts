// The summary as JUnit XML. An expected failure is a skipped case there, and an unexpected pass is a failure.
import path from 'node:path';
import { printable } from '../../js/printable.js';
import { UNEXPECTED_PASS, detailsOf } from './render.js';
import type { Summary } from './summary.js';

/** XML cannot hold control characters, lone surrogates, U+FFFE or U+FFFF, even as references. */
const escape = (text: string): string =>
  printable(text)
    .replaceAll(/[\ufffe\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`)
    .replaceAll(/[&<>"]/g, (unit) => `&#${unit.charCodeAt(0)};`);

export function junit({ title, failures, unexpectedPasses, skipped }: Summary, files: string[]): string {
  const [failed, passedOver] = [new Map<string, string>(), new Map<string, string>()];
  const fail = (file: string, message: string, lines: string[]) =>
    failed.set(file, `<failure message="${escape(message)}">${lines.map(escape).join('\n')}</failure>`);
  const skip = (file: string, message: string) => passedOver.set(file, `<skipped message="${escape(message)}"/>`);
  for (const failure of failures) {
    if (failure.expected) skip(failure.file, `expected failure: ${failure.reason}`);
    else fail(failure.file, failure.reason, detailsOf(failure));
  }
  for (const file of unexpectedPasses) fail(file, UNEXPECTED_PASS, []);
  for (const { file, reason } of skipped) skip(file, reason);

  const counts = `tests="${files.length}" failures="${failed.size}" errors="0" skipped="${passedOver.size}"`;
  const cases = files.map((file) => {
    const { dir, base } = path.posix.parse(file);
    const verdict = failed.get(file) ?? passedOver.get(file) ?? '';
    return `    <testcase classname="${escape(dir)}" name="${escape(base)}">${verdict}</testcase>`;
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<testsuites>',
    `  <testsuite name="${escape(title)}" ${counts}>`,
    ...cases,
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
