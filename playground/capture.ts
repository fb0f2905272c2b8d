import { copyButton } from './clipboard.js';
import { button, element } from './dom.js';
import { MAX_QUOTED, numeral, quoted } from './text.js';

/** A capture in quotes. A long one is cut short, and has buttons that show it whole and copy it. */
export function captureElement(capture: string | undefined): HTMLElement {
  if (capture === undefined) return Object.assign(element('span', '–', 'absent'), { title: 'undefined' });
  const text = element('span', quoted(capture));
  if (capture.length <= MAX_QUOTED) return text;
  const label = `Show all ${numeral(capture.length)}`;
  const toggle = button(label, () => {
    const isWhole = text.classList.toggle('whole');
    text.textContent = isWhole ? JSON.stringify(capture) : quoted(capture);
    toggle.textContent = isWhole ? 'Show less' : label;
  });
  return element('span', [text, element('span', [toggle, copyButton('', 'Copy', () => capture)], 'actions')], 'long');
}
