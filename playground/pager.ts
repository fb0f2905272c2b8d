// Shows something long a page at a time, so that its size never stalls the browser.
import { button, byId, element } from './dom.js';
import { numeral } from './text.js';

/** Shows the first page, and fills the element `id` with the way to the others. `show` gets the ends of a page. */
export function paginate(
  id: string,
  noun: string,
  total: number,
  size: number,
  show: (start: number, end: number) => void,
): void {
  const pages = Math.max(1, Math.ceil(total / size));
  const summary = element('span', []);
  const input = Object.assign(element('input', []), { type: 'number', min: '1', max: `${pages}` });
  const previous = button('‹', () => turnTo(input.valueAsNumber - 1), 'Previous page');
  const next = button('›', () => turnTo(input.valueAsNumber + 1), 'Next page');
  for (const arrow of [previous, next]) arrow.setAttribute('aria-label', arrow.title);
  function turnTo(wanted: number): void {
    const page = Math.max(1, Math.min(Math.floor(wanted) || 1, pages));
    const [start, end] = [(page - 1) * size, Math.min(page * size, total)];
    input.value = `${page}`;
    [previous.disabled, next.disabled] = [page === 1, page === pages];
    summary.textContent = `${noun} ${numeral(start + 1)}–${numeral(end)} of ${numeral(total)}`;
    show(start, end);
  }
  input.addEventListener('change', () => turnTo(input.valueAsNumber));
  byId(id).hidden = pages === 1;
  byId(id).replaceChildren(summary, previous, element('label', ['Page', input, `of ${numeral(pages)}`]), next);
  turnTo(1);
}
