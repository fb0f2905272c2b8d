// The table of captures.
import { captureElement } from './capture.js';
import { copyButton } from './clipboard.js';
import { button, byId, element } from './dom.js';
import { type Found, NOTHING_FOUND, columnCount, firstMatches, rangeAt, rowAt } from './found.js';
import { paginate } from './pager.js';

/** The most that a page holds. */
const MAX_ROWS = 100;
const MAX_CELLS = 3000;

const scroller = byId('captures-scroller');
let shown = NOTHING_FOUND;

/** One match to a line. JSON has no `undefined`, so a group that took no part is null. */
function asJson(found: Found): string {
  const lines = firstMatches(found, Infinity).map(({ index, captures, groups }) =>
    JSON.stringify({ index, captures, groups: Object.fromEntries(groups) }, (_, value) => value ?? null),
  );
  return `[\n${lines.join(',\n')}\n]\n`;
}

const copy = byId('matches-heading').appendChild(copyButton('copy-matches', 'Copy as JSON', () => asJson(shown)));

/** Phones hide scroll bars, so the page itself says where more columns lie. */
function showScrollCue(): void {
  const { scrollLeft, scrollWidth, clientWidth } = scroller;
  byId('captures-frame').classList.toggle('more-left', scrollLeft > 1);
  byId('captures-frame').classList.toggle('more-right', scrollLeft + clientWidth < scrollWidth - 1);
  byId('scroll-cue').hidden = scrollWidth <= clientWidth + 1;
}

function headOf({ names, groups }: Found): HTMLElement {
  // Names come first, because they say more than numbers.
  const titles = ['step', 'at', 'match', ...names, ...Array.from({ length: groups }, (_, group) => `$${group + 1}`)];
  return element(
    'tr',
    titles.map((title) => element('th', title)),
  );
}

/** `stepFrom` gets the position of a match that the user wants to step through. */
export function showTable(found: Found, stepFrom: (position: number) => void): void {
  const rowOf = (match: number): HTMLElement => {
    const [start] = rangeAt(found, match);
    const step = button(`▸ ${match + 1}`, () => stepFrom(start), `Step through match ${match + 1}`);
    const cells = [step, `${start}`, ...rowAt(found, match).map(captureElement)];
    return element(
      'tr',
      cells.map((cell) => element('td', [cell])),
    );
  };
  shown = found;
  copy.disabled = byId('copy-cue').hidden = found.count === 0;
  const rows = Math.min(MAX_ROWS, Math.ceil(MAX_CELLS / columnCount(found)));
  paginate('captures-pages', 'Matches', found.count, rows, (start, end) => {
    const body = Array.from({ length: end - start }, (_, row) => rowOf(start + row));
    byId('captures').replaceChildren(...(found.count > 0 ? [headOf(found), ...body] : []));
    scroller.scrollTop = 0;
    showScrollCue();
  });
}

scroller.addEventListener('scroll', showScrollCue);
const sizes = new ResizeObserver(showScrollCue);
for (const box of [scroller, byId('captures')]) sizes.observe(box);
