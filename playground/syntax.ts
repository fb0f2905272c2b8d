// What is said below the pattern: its mistake, or its bound on time.
import type { Analysis } from '../js/api.js';
import { type Children, byId, element } from './dom.js';
import { type Editor, NO_MARKS } from './editor.js';
import type { Outcome } from './search.js';

function describeGrowth({ growth, stepsPerUnit, reason }: Analysis): Children {
  const steps = stepsPerUnit.toLocaleString('en', { notation: stepsPerUnit < 1e15 ? 'standard' : 'scientific' });
  const bound = stepsPerUnit === Infinity ? '' : `at most ${steps} steps per unit of text: `;
  return [element('strong', `${growth} time`, growth), `in regexact: ${bound}${reason}`];
}

export function showSyntax({ mistake, analysis }: Outcome, source: Editor): void {
  source.setMarks(
    mistake?.field === 'source' ? { count: 1, rangeOf: () => [mistake.offset, mistake.offset + 1] } : NO_MARKS,
  );
  for (const field of ['source', 'flags']) byId(field).setAttribute('aria-invalid', `${mistake?.field === field}`);
  byId('error').textContent = mistake
    ? `At offset ${mistake.offset}${mistake.field === 'flags' ? ' of the flags' : ''}: ${mistake.cause}.`
    : '';
  byId('growth').replaceChildren(...(analysis ? describeGrowth(analysis) : []));
}
