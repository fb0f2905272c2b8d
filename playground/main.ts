// Holds the state, and keeps the fields, the address and the panels in step with it. All matching runs in workers.
import { followAddress, linkTo, pushAddress, saveInAddress } from './address.js';
import { startAudit } from './audit.js';
import { Background } from './background.js';
import { askBrowser } from './browser-engine.js';
import { copyButton } from './clipboard.js';
import { showOurs, showTheirs } from './comparison.js';
import { button, byId, setBusy } from './dom.js';
import { Editor } from './editor.js';
import { EXAMPLES } from './examples.js';
import { NOTHING_FOUND, rangeAt } from './found.js';
import { afterEdit } from './line-breaks.js';
import { literalOffer } from './literal.js';
import { showReplaced } from './replaced.js';
import type { Outcome } from './search.js';
import { FIELDS, FIRST_PLACE, type Fields, type State, fromFragment } from './state.js';
import { Stepper } from './stepper/controls.js';
import { showSyntax } from './syntax.js';
import { showTable } from './table.js';

const REWOUND = { from: 0, position: 0 };
const AWAIT_SEARCH = ['matches', 'replaced', 'text-marks', 'source-marks'];
const WORKER_FAILED: Outcome = { found: { failure: 'stopped', detail: 'its worker has failed' } };

let state: State;
/** The latest work of the user's own that an example or an attack has replaced. */
let setAside: State | undefined;

const editors = { source: new Editor('source'), text: new Editor('text'), replacement: new Editor('replacement') };
const searcher = new Background<Fields, Outcome>('engine-worker.js', (outcome, fields) =>
  showOutcome(outcome ?? WORKER_FAILED, fields),
);
const stepper = new Stepper(edit);
const showAudit = startAudit((text) => replaceWork({ text }));

const haveSameFields = (first: Fields, second: Fields): boolean =>
  FIELDS.every((field) => first[field] === second[field]);

function stepFrom(from: number): void {
  edit({ from, position: 0 });
  stepper.focus();
}

function showOutcome(outcome: Outcome, fields: Fields): void {
  const found = 'failure' in outcome.found ? NOTHING_FOUND : outcome.found;
  showSyntax(outcome, editors.source);
  showAudit(outcome.analysis && fields);
  showOurs(outcome.found);
  showTable(found, stepFrom);
  showReplaced(outcome.replaced);
  editors.text.setMarks({ count: found.count, rangeOf: (match) => rangeAt(found, match) });
  stepper.setFound(found);
  setBusy(false, ...AWAIT_SEARCH);
  askBrowser(fields, (theirs) => {
    if (!haveSameFields(fields, state)) return;
    showTheirs(outcome.found, theirs);
    setBusy(false, 'theirs');
  });
}

function showFields(): void {
  for (const field of ['source', 'text', 'replacement'] as const) editors[field].setText(state[field]);
  const flags = byId<HTMLInputElement>('flags');
  if (flags.value !== state.flags) flags.value = state.flags;
  byId('literal').replaceChildren(
    ...literalOffer(state.source, (literal) => push({ ...state, ...literal, ...REWOUND })),
  );
  for (const [name, example] of Object.entries(EXAMPLES)) {
    exampleButtons.get(name)!.setAttribute('aria-pressed', `${haveSameFields(example, state)}`);
  }
  setBusy(true, 'theirs', ...AWAIT_SEARCH);
  searcher.ask(state);
}

function show(next: State, notice = ''): void {
  const areFieldsNew = state === undefined || !haveSameFields(state, next);
  state = next;
  if (areFieldsNew) showFields();
  stepper.show(state);
  byId('notice').textContent = notice;
  if (setAside && haveSameFields(setAside, state)) setAside = undefined;
  undo.hidden = setAside === undefined;
}

function edit(change: Partial<State>): void {
  show({ ...state, ...change });
  saveInAddress(state);
}

/** A change that the browser's Back undoes. */
function push(next: State): void {
  if (haveSameFields(state, next)) return;
  show(next);
  pushAddress(state);
}

function replaceWork(change: Partial<Fields>): void {
  if (!Object.values(EXAMPLES).some((example) => haveSameFields(example, state))) setAside = state;
  push({ ...state, ...change, ...REWOUND });
}

function openLink(fragment: string): void {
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

const exampleButtons = new Map(
  Object.entries(EXAMPLES).map(([name, example]) => [name, button(name, () => replaceWork(example))]),
);
byId('examples').append(...exampleButtons.values());

const undo = Object.assign(
  button('↶ Back to your work', () => push(setAside!)),
  { id: 'undo' },
);
byId('page-actions').append(
  undo,
  copyButton('share', 'Copy link', () => linkTo(state)),
);

followAddress(openLink);
