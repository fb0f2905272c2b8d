import { copyButton } from './clipboard.js';
import { button, element } from './dom.js';
import { MAX_QUOTED, numeral, quoted } from './text.js';

/** A capture in quotes. A click copies a short one without them. A long one is cut short, and has buttons that show it whole and copy it. */
export function captureElement(capture: string | undefined): HTMLElement {
  if (capture === undefined) return Object.assign(element('span', '–', 'absent'), { title: 'undefined' });
  if (capture.length <= MAX_QUOTED) {
    const copy = copyButton('', quoted(capture), () => capture);
    return Object.assign(copy, { className: 'copyable', title: 'Copy without the quotes' });
  }
  const text = element('span', quoted(capture));
  const label = `Show all ${numeral(capture.length)}`;
  const toggle = button(label, () => {
    const isWhole = text.classList.toggle('whole');
    text.textContent = isWhole ? JSON.stringify(capture) : quoted(capture);
    toggle.textContent = isWhole ? 'Show less' : label;
  });
  return element('span', [text, element('span', [toggle, copyButton('', 'Copy', () => capture)], 'actions')], 'long');
}
