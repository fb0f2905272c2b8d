// Shows a mistake in the pattern or the flags.
import { byId } from './dom.js';
import { type Editor, oneMark } from './editor.js';
import type { Mistake } from './search.js';

export function showMistake(mistake: Mistake | undefined, source: Editor): void {
  if (mistake?.field === 'source') source.setMarks(oneMark([mistake.offset, mistake.offset + 1], 'mistake'));
  for (const field of ['source', 'flags']) byId(field).setAttribute('aria-invalid', `${mistake?.field === field}`);
  byId('error').textContent = mistake
    ? `At offset ${mistake.offset}${mistake.field === 'flags' ? ' of the flags' : ''}: ${mistake.cause}.`
    : '';
}
