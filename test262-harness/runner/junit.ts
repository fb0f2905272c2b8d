// The summary as JUnit XML. An unexpected pass is a failure there. An expected failure is a skipped case, and so is a
// test that never reached the engine.
import path from 'node:path';
import { printable } from '../../js/printable.js';
import type { Outcome } from './judge.js';
import { UNEXPECTED_PASS, detailsOf } from './render.js';
import type { Summary } from './summary.js';

/** XML cannot hold control characters, lone surrogates, U+FFFE or U+FFFF, even as references. */
const escape = (text: string): string =>
  printable(text)
    .replaceAll(/[\ufffe\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`)
    .replaceAll(/[&<>"]/g, (unit) => `&#${unit.charCodeAt(0)};`);

export function junit(
  { title, failures, unexpectedPasses, skipped, notReachedFiles }: Summary,
  outcomes: Outcome[],
): string {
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
  for (const file of notReachedFiles) skip(file, 'it has passed, but never reached the engine');

  const counts = `tests="${outcomes.length}" failures="${failed.size}" errors="0" skipped="${passedOver.size}"`;
  const total = outcomes.reduce((sum, { seconds }) => sum + seconds, 0);
  const cases = outcomes.map(({ file, seconds }) => {
    const { dir, base } = path.posix.parse(file);
    const verdict = failed.get(file) ?? passedOver.get(file) ?? '';
    return `    <testcase classname="${escape(dir)}" name="${escape(base)}" time="${seconds.toFixed(3)}">${verdict}</testcase>`;
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<testsuites>',
    `  <testsuite name="${escape(title)}" ${counts} time="${total.toFixed(3)}">`,
    ...cases,
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
