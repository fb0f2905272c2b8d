// Walks through a trace. It is lazy, so a match of any length can be stepped through.
import type { TraceStep } from '../js/api.js';
import { trace } from '../js/entries/index.js';
import { byId, element, marked, quoted } from './dom.js';
import type { State } from './state.js';

/** How many steps are taken at a time, and how many are listed. */
const BATCH = 2000;
const LISTED = 7;
/** How much of the text is shown on each side. */
const CONTEXT = 60;

const slider = byId<HTMLInputElement>('position');
let current: { state: State; steps: TraceStep[]; rest: Iterator<TraceStep> | undefined } | undefined;

function takeMore(): void {
  const { steps } = current!;
  for (const wanted = steps.length + BATCH; current!.rest && steps.length < wanted;) {
    const next = current!.rest.next();
    if (next.done) current!.rest = undefined;
    else steps.push(next.value);
  }
  slider.max = `${steps.length - 1}`;
}

function listItem({ operation, step, url }: TraceStep, isCurrent: boolean): HTMLElement {
  const link = Object.assign(element('a', operation), { href: url, target: '_blank', rel: 'noreferrer' });
  const item = element('li', [link, element('span', `step ${step}`)]);
  if (isCurrent) item.setAttribute('aria-current', 'step');
  return item;
}

/** From the start of the attempt to the position, which lies before it in a lookbehind. */
function placeInText(text: string, { start, index }: TraceStep): (Node | string)[] {
  const from = Math.max(0, index - CONTEXT);
  const [shown, at] = [text.slice(from, index + CONTEXT), index - from];
  const before = start < index ? marked(shown.slice(0, at), [[Math.max(0, start - from), at]]) : [shown.slice(0, at)];
  return [
    from > 0 ? '…' : '',
    ...before,
    element('mark', [], 'caret'),
    shown.slice(at),
    index + CONTEXT < text.length ? '…' : '',
  ];
}

function show(wanted: number): void {
  if (current === undefined) return;
  const { state, steps } = current;
  if (wanted >= steps.length - 1) takeMore();
  const position = Math.max(0, Math.min(wanted, steps.length - 1));
  const step = steps[position];
  slider.value = `${position}`;
  slider.setAttribute('aria-valuetext', `${step.operation}, step ${step.step}, at ${step.index}`);
  byId('count').textContent = `${position + 1} of ${steps.length}${current.rest ? '+' : ''}`;
  const first = Math.max(0, Math.min(position - (LISTED >> 1), steps.length - LISTED));
  byId('step-list').replaceChildren(...steps.slice(first, first + LISTED).map((it) => listItem(it, it === step)));
  byId('step-pattern').replaceChildren(...marked(state.source, [step.pattern]));
  byId('step-text').replaceChildren(...placeInText(state.text, step));
  const captures = step.captures.flatMap((range, index) =>
    range ? [`$${index + 1} = ${quoted(state.text.slice(...range))}`] : [],
  );
  byId('step-captures').replaceChildren(captures.length > 0 ? captures.join('   ') : element('span', 'none', 'absent'));
}

/** Undefined hides the stepper. */
export function startStepper(state: State | undefined): void {
  byId('stepper').hidden = state === undefined;
  current = state && { state, steps: [], rest: trace(state.source, state.flags, state.text) };
  show(0);
}

function skip(): void {
  const { steps } = current!;
  const place = ({ pattern, index }: TraceStep) => `${pattern} ${index}`;
  let position = slider.valueAsNumber;
  const here = place(steps[position]);
  while (position < steps.length - 1 && place(steps[position]) === here) position++;
  show(position);
}

byId('skip').addEventListener('click', skip);
slider.addEventListener('input', () => show(slider.valueAsNumber));
byId('back').addEventListener('click', () => show(slider.valueAsNumber - 1));
byId('forward').addEventListener('click', () => show(slider.valueAsNumber + 1));
