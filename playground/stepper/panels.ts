// Draws one step: the list around it, and its place in the pattern and the text.
import { captureElement } from '../capture.js';
import { type Children, byId, element } from '../dom.js';
import { type Range, splitsPair } from '../text.js';
import type { Subject } from './trace-from.js';
import type { View } from './walk.js';

/** How much of the text is shown on each side of the caret. */
const CONTEXT = 60;

/** A part of a text, cut wherever a range starts or ends. A piece has the class of each range that covers it. */
function marked(text: string, [from, to]: Range, ranges: Record<string, Range | undefined>, caret?: number): Children {
  const ends = [from, to, caret ?? from, ...Object.values(ranges).flatMap((range) => range ?? [])];
  const cuts = [...new Set(ends)].filter((cut) => cut >= from && cut <= to);
  cuts.sort((first, second) => first - second);
  return cuts.flatMap((cut, index) => {
    // A panel has room for few lines.
    const piece = text.slice(cut, cuts[index + 1] ?? cut).replaceAll('\n', '↵');
    const covering = Object.entries(ranges).filter(([, range]) => range && range[0] <= cut && cut < range[1]);
    const classes = covering.map(([name]) => name).join(' ');
    return [
      cut === caret ? element('mark', [], 'caret') : '',
      classes && piece ? element('mark', piece, classes) : piece,
    ];
  });
}

function placeInPattern(source: string, { step: { pattern }, look }: View): Children {
  const caret = pattern[0] === pattern[1] ? pattern[0] : undefined;
  return marked(source, [0, source.length], { active: pattern, look: look?.pattern }, caret);
}

function placeInText(text: string, { caret, consumed, look }: View): Children {
  const [from, to] = [Math.max(0, caret - CONTEXT), Math.min(text.length, caret + CONTEXT)].map((end) =>
    splitsPair(text, end) ? end - 1 : end,
  );
  const pieces = marked(text, [from, to], { consumed, look: look?.read }, caret);
  return [from > 0 ? '…' : '', ...pieces, to < text.length ? '…' : ''];
}

function capturesOf(text: string, { captures }: View): Children {
  if (captures.length === 0) return [element('span', 'none', 'absent')];
  return captures.map(({ number, name, range }) =>
    element('div', [`$${number}${name === undefined ? '' : ` (${name})`} = `, captureElement(text.slice(...range))]),
  );
}

/** A panel has a fixed height, so that the buttons stay still. This scrolls it, and not the page, to the part that counts. */
function fill(id: string, children: Children, selector: string): void {
  const panel = byId(id);
  panel.replaceChildren(...children);
  const [sight, part] = [panel, panel.querySelector(selector) ?? panel].map((box) => box.getBoundingClientRect());
  if (part.top >= sight.top && part.bottom <= sight.bottom) return;
  panel.scrollTop += part.top - sight.top - Math.max(0, (sight.height - part.height) / 2);
}

/** `goTo` gets the number of a row that the user clicks. */
export function showPanels({ source, text }: Subject, view: View, goTo: (row: number) => void): void {
  const items = view.listed.map(({ row, step, decision, explanation }) => {
    const item = element('li', [element('b', decision ?? step, decision ?? 'number'), element('span', explanation)]);
    if (row === view.row) item.setAttribute('aria-current', 'step');
    item.addEventListener('click', () => goTo(row));
    return item;
  });
  fill('step-list', items, '[aria-current]');
  fill('step-pattern', placeInPattern(source, view), '.active, .caret');
  fill('step-text', placeInText(text, view), '.caret');
  byId('step-captures').replaceChildren(...capturesOf(text, view));
  const { url, operation, step } = view.step;
  Object.assign(byId('step-link'), { href: url, textContent: `${operation}, step ${step}` });
}
