// regexact's answer beside the browser's.
import { type Answer, type Failure, MAX_MATCHES, type Match } from './answer.js';
import { GAVE_UP } from './browser-engine.js';
import { byId } from './dom.js';
import { type Found, firstMatches } from './found.js';
import { duration, numeral, quoted } from './text.js';

/** A visitor would not call anything quicker a hang. */
const SLOW_MILLISECONDS = 250;

const counted = (count: number): string =>
  count === 0 ? 'no match' : count === 1 ? '1 match' : `${numeral(count)} matches`;

const headline = ({ matches: { length } }: { matches: Match[] }): string =>
  length === MAX_MATCHES ? `${length}+ matches` : counted(length);

function fill(id: string, title: string, detail: string, flagged: boolean, milliseconds?: number): void {
  const [, time, strong, small] = byId(id).children;
  time.textContent = milliseconds === undefined ? '' : duration(milliseconds);
  strong.textContent = title;
  small.textContent = detail.length > 160 ? `${detail.slice(0, 159)}…` : detail;
  byId(id).classList.toggle('flagged', flagged);
}

export function clearAnswers(): void {
  for (const id of ['ours', 'theirs']) fill(id, '…', '', false);
}

export function showOurs(ours: Found | Failure): void {
  clearAnswers();
  if ('failure' in ours) fill('ours', ours.failure, ours.detail, false);
  else fill('ours', counted(ours.count), 'as the standard has it', false, ours.milliseconds);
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

export function showTheirs(ours: Found | Failure, theirs: Answer): void {
  if ('failure' in theirs) {
    const agrees = 'failure' in ours && ours.failure === theirs.failure;
    fill('theirs', theirs.failure, theirs.detail, !agrees);
  } else if ('failure' in ours) {
    const accepts = ours.failure === 'SyntaxError';
    fill('theirs', headline(theirs), accepts ? 'differs: it accepts this pattern' : '', accepts, theirs.milliseconds);
  } else {
    const detail = difference(firstMatches(ours, MAX_MATCHES), theirs.matches);
    const same = ours.count > MAX_MATCHES ? `the same first ${MAX_MATCHES}` : 'the same answer';
    fill('theirs', headline(theirs), detail ?? same, detail !== undefined, theirs.milliseconds);
  }
}

/** What the slow text has done to the browser. Its answer is undefined while it works. */
export function trialNote(theirs: Answer | undefined, isShortened: boolean): string {
  if (theirs === undefined) return 'This is the slow text. Waiting for the engines…';
  if ('failure' in theirs) {
    return theirs.failure === GAVE_UP ? "The slow text has hung this browser's engine, so the page stopped it." : '';
  }
  if (theirs.milliseconds >= SLOW_MILLISECONDS)
    return `The slow text kept this browser's engine busy for ${duration(theirs.milliseconds)}. A longer one takes far longer.`;
  return isShortened
    ? 'This browser is quick on the shortened text. A longer one can hang both engines.'
    : 'This browser happens to be quick on the slow text. Another browser, or another version, can still hang on it.';
}
