// The text after replacing.
import { copyButton } from './clipboard.js';
import { byId, element } from './dom.js';
import { paginate } from './pager.js';
import type { Outcome } from './search.js';
import { sliceWhole } from './text.js';

const PAGE = 20_000;

let whole = '';
const copy = byId('replaced-heading').appendChild(copyButton('copy-replaced', 'Copy', () => whole));

export function showReplaced(replaced: Outcome['replaced']): void {
  const panel = byId('replaced');
  whole = typeof replaced === 'string' ? replaced : '';
  copy.disabled = typeof replaced !== 'string';
  paginate('replaced-pages', 'Characters', whole.length, PAGE, (start, end) => {
    panel.textContent = sliceWhole(whole, start, end);
    panel.scrollTop = 0;
  });
  if (typeof replaced === 'object')
    panel.append(element('span', `Replacing has stopped: ${replaced.detail}.`, 'problem'));
}
