// The two answers, the marks in the text, and the table of captures.
import { type Answer, MAX_MATCHES, type Match } from './answer.js';
import { byId, element, marked, quoted } from './dom.js';

const MAX_COLUMNS = 40;

function headline(answer: Answer): string {
  if ('failure' in answer) return answer.failure;
  const { length } = answer.matches;
  return length === 0 ? 'no match' : length === 1 ? '1 match' : `${length}${length === MAX_MATCHES ? '+' : ''} matches`;
}

function fill(id: string, title: string, detail: string, flagged: boolean): void {
  const [, strong, small] = byId(id).children;
  strong.textContent = title;
  small.textContent = detail.length > 160 ? `${detail.slice(0, 159)}…` : detail;
  byId(id).classList.toggle('flagged', flagged);
}

function cell(capture: string | undefined): HTMLElement {
  return capture === undefined
    ? Object.assign(element('td', '–', 'absent'), { title: 'undefined' })
    : element('td', quoted(capture));
}

/** Names come first, because they say more than numbers. */
function columnsOf({ captures: [whole, ...numbered], groups }: Match): [string, string | undefined][] {
  const columns = numbered.map((capture, index): [string, string | undefined] => [`$${index + 1}`, capture]);
  return [['match', whole] as [string, string], ...groups, ...columns].slice(0, MAX_COLUMNS);
}

export function showOurs(answer: Answer, text: string): void {
  const matches = 'matches' in answer ? answer.matches : [];
  fill('ours', headline(answer), 'detail' in answer ? answer.detail : 'as the standard has it', false);
  fill('theirs', '…', '', false);
  const ranges = matches.map(({ index, captures }): [number, number] => [index, index + captures[0]!.length]);
  byId('text-marks').replaceChildren(...marked(text, ranges));
  const head = matches
    .slice(0, 1)
    .map((match) => ['at', ...columnsOf(match).map(([name]) => name)].map((name) => element('th', name)));
  const rows = matches.map((match) => [element('td', `${match.index}`), ...columnsOf(match).map(([, it]) => cell(it))]);
  byId('captures').replaceChildren(...[...head, ...rows].map((cells) => element('tr', cells)));
}

/** Undefined if they agree. */
function difference(ours: Match[], theirs: Match[]): string | undefined {
  for (let index = 0; index < Math.max(ours.length, theirs.length); index++) {
    const match = theirs[index];
    if (JSON.stringify(match) === JSON.stringify(ours[index])) continue;
    if (match === undefined) return `differs: it lacks the match at ${ours[index].index}`;
    return `differs: it finds ${match.captures.map((it) => (it === undefined ? 'undefined' : quoted(it))).join(', ')} at ${match.index}`;
  }
  return undefined;
}

export function showTheirs(ours: Answer, theirs: Answer): void {
  if ('failure' in theirs) {
    const agrees = 'failure' in ours && ours.failure === theirs.failure;
    fill('theirs', theirs.failure, theirs.detail, !agrees);
  } else if ('failure' in ours) {
    const accepts = ours.failure === 'SyntaxError';
    fill('theirs', headline(theirs), accepts ? 'differs: it accepts this pattern' : '', accepts);
  } else {
    const detail = difference(ours.matches, theirs.matches);
    fill('theirs', headline(theirs), detail ?? 'the same answer', detail !== undefined);
  }
}
