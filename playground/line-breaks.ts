// A textarea shows CR and CRLF as LF, but a pattern tells them apart. So a text from a link keeps its own line breaks.
import { firstThat } from './bisect.js';

export const asShown = (text: string): string => text.replaceAll('\r\n', '\n').replaceAll('\r', '\n');

/** Where each CRLF starts. These are the places at which the text as shown loses a code unit. */
function pairsIn(text: string): number[] {
  const pairs = [];
  for (let at = text.indexOf('\r\n'); at >= 0; at = text.indexOf('\r\n', at + 2)) pairs.push(at);
  return pairs;
}

/** Gives a function from a position in the text to that in the text as shown. */
export function shownPositions(text: string): (position: number) => number {
  const pairs = pairsIn(text);
  return (position) => position - firstThat(pairs.length, (pair) => pairs[pair] >= position);
}

/** The text after an edit that has left `value` in its textarea. Line breaks outside the edit stay as they were. */
export function afterEdit(text: string, value: string): string {
  if (!text.includes('\r')) return value;
  const [shown, pairs] = [asShown(text), pairsIn(text)];
  const inText = (position: number) => position + firstThat(pairs.length, (pair) => pairs[pair] - pair >= position);
  const most = Math.min(shown.length, value.length);
  let [head, tail] = [0, 0];
  while (head < most && shown[head] === value[head]) head++;
  while (head + tail < most && shown[shown.length - 1 - tail] === value[value.length - 1 - tail]) tail++;
  const parts = [
    text.slice(0, inText(head)),
    value.slice(head, value.length - tail),
    text.slice(inText(shown.length - tail)),
  ];
  // A lone CR that has come to stand before an LF would merge with it, and the text would lose a line.
  return parts.reduce((done, part) => done + (done.endsWith('\r') && part.startsWith('\n') ? '\n' : '') + part);
}
