// Holds the state, and keeps the fields, the address and the panels in step with it. All matching runs in workers.
import { followAddress, linkTo, pushAddress, saveInAddress } from './address.js';
import type { Answer } from './answer.js';
import { AuditPanel } from './audit.js';
import { Background } from './background.js';
import { askBrowser } from './browser-engine.js';
import { copyButton } from './clipboard.js';
import { clearAnswers, showOurs, showTheirs, trialNote } from './comparison.js';
import { button, byId, setBusy } from './dom.js';
import { Editor, NO_MARKS } from './editor.js';
import { EXAMPLES } from './examples.js';
import { NOTHING_FOUND, rangeAt } from './found.js';
import { hintFor } from './hints.js';
import { afterEdit } from './line-breaks.js';
import { showReplaced } from './replaced.js';
import type { Outcome } from './search.js';
import { Shelf } from './shelf.js';
import { FIELDS, FIRST_PLACE, type Fields, type State, fromFragment, haveSameFields } from './state.js';
import { Stepper } from './stepper/controls.js';
import { showMistake } from './syntax.js';
import { showTable } from './table.js';

const REWOUND = { from: 0, position: 0 };
const AWAIT_SEARCH = ['matches', 'replaced-heading', 'replaced', 'text-marks'];
const WORKER_FAILED: Outcome = { found: { failure: 'stopped', detail: 'its worker has failed' } };

let state: State;
/** The browser's answer for the present fields, once it has come. */
let theirs: Answer | undefined;
/** Whether "Try it" has started the search that is under way. */
let isTrialNew = false;

const editors = { source: new Editor('source'), text: new Editor('text'), replacement: new Editor('replacement') };
const searcher = new Background<Fields, Outcome>('engine-worker.js', (outcome, fields) =>
  showOutcome(outcome ?? WORKER_FAILED, fields),
);
const stepper = new Stepper(edit);
const shelf = new Shelf(push);
const audit = new AuditPanel(editors.source, {
  onReport: showTrial,
  onTry: trySlowText,
  onRepair: useRepair,
});

function showTrial(): void {
  // On a phone, the shelf is far above the answers.
  const note =
    state.text === audit.slow?.text
      ? [`${trialNote(theirs, audit.slow.isShortened)} `, ...shelf.ownButtons(state)]
      : [];
  byId('trial').replaceChildren(...note);
}

function useRepair(source: string): void {
  shelf.beforeRepair(state, source);
  change({ source });
}

const showAnswers = (): void => byId('answers').scrollIntoView({ block: 'nearest' });

function trySlowText(text: string): void {
  shelf.beforeTrial(state, text);
  if (text !== state.text) {
    clearAnswers();
    editors.text.setMarks(NO_MARKS);
    isTrialNew = true;
  }
  change({ text });
  showAnswers();
}

function showOutcome(outcome: Outcome, fields: Fields): void {
  const found = 'failure' in outcome.found ? NOTHING_FOUND : outcome.found;
  showMistake(outcome.mistake, editors.source);
  showOurs(outcome.found);
  showTable(found, (from) => stepper.visit(from));
  showReplaced(outcome.replaced);
  editors.text.setMarks({ count: found.count, rangeOf: (match) => rangeAt(found, match) });
  stepper.setFound(found);
  setBusy(false, ...AWAIT_SEARCH);
  // A long result above the answers may have pushed them out of sight.
  if (isTrialNew && fields.text === audit.slow?.text) showAnswers();
  isTrialNew = false;
  askBrowser(fields, (answer) => {
    if (!haveSameFields(fields, state)) return;
    theirs = answer;
    showTheirs(outcome.found, answer);
    showTrial();
    setBusy(false, 'theirs');
  });
}

function showPattern(): void {
  editors.source.setMarks(NO_MARKS);
  byId('hint').replaceChildren(...hintFor(state.source, change));
  audit.check(state);
}

function showFields(): void {
  for (const field of ['source', 'text', 'replacement'] as const) editors[field].setText(state[field]);
  const flags = byId<HTMLInputElement>('flags');
  if (flags.value !== state.flags) flags.value = state.flags;
  for (const [name, example] of Object.entries(EXAMPLES)) {
    exampleButtons.get(name)!.setAttribute('aria-pressed', `${haveSameFields(example, state)}`);
  }
  theirs = undefined;
  setBusy(true, 'theirs', ...AWAIT_SEARCH);
  searcher.ask(state);
}

function show(next: State, notice = ''): void {
  const last: State | undefined = state;
  state = next;
  if (last?.source !== next.source || last.flags !== next.flags) showPattern();
  if (last === undefined || !haveSameFields(last, next)) showFields();
  stepper.show(state);
  byId('notice').textContent = notice;
  shelf.show(state);
  showTrial();
}

function edit(changed: Partial<State>): void {
  show({ ...state, ...changed });
  saveInAddress(state);
}

/** A change that the browser's Back undoes. */
function push(next: State): void {
  if (haveSameFields(state, next)) return;
  show(next);
  pushAddress(state);
}

function change(fields: Partial<Fields>): void {
  push({ ...state, ...fields, ...REWOUND });
}

function openExample(example: Fields): void {
  shelf.beforeLeaving(state, example);
  change(example);
}

function openLink(fragment: string): void {
  if (state !== undefined) shelf.beforeLeaving(state);
  const linked = fromFragment(fragment);
  const isDamaged = linked === undefined && fragment !== '';
  show(
    linked ?? { ...Object.values(EXAMPLES)[0], ...FIRST_PLACE },
    isDamaged ? 'This link is damaged or cut short, so here is an example instead.' : '',
  );
}

for (const field of FIELDS) {
  const input = byId<HTMLInputElement>(field);
  input.addEventListener('input', () =>
    edit({ [field]: afterEdit(state[field], input.value), ...(field === 'replacement' ? {} : REWOUND) }),
  );
}

// The field is a textarea only so that a long pattern wraps. A line break in it would have to match one in the text.
byId('source').addEventListener('beforeinput', (event) => {
  if (event.inputType === 'insertLineBreak' || event.inputType === 'insertParagraph') event.preventDefault();
});

const exampleButtons = new Map(
  Object.entries(EXAMPLES).map(([name, example]) => [name, button(name, () => openExample(example))]),
);
byId('examples').append(...exampleButtons.values());

byId('page-actions').append(copyButton('share', 'Copy link', () => linkTo(state)));

followAddress(openLink);
