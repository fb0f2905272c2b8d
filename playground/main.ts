// The page is not patched: it uses Regexact, and leaves RegExp to the browser.
import { LimitError, Regexact, analyze } from '../js/entries/index.js';
import { type Answer, answerOf } from './answer.js';
import { showAudit } from './audit.js';
import { askBrowser } from './browser-engine.js';
import { byId, element, marked } from './dom.js';
import { EXAMPLES } from './examples.js';
import { showOurs, showTheirs } from './results.js';
import { FIELDS, type State, fromFragment, toFragment } from './state.js';
import { startStepper } from './stepper.js';

/** Even polynomial time can be too long for a page. */
const LIMITS = { stepLimit: 30_000_000, memoryLimit: 128 << 20 };
const MAX_MILLISECONDS = 1000;
const MAX_PREVIEW = 20_000;

/** A field drops carriage returns, so this is what counts until that field is edited. */
let state: State;
let settling: ReturnType<typeof setTimeout> | undefined;

function showSyntax(error: Error | undefined): void {
  const [, cause, offset] = /: ([^:]*) \(at offset (\d+)\)$/.exec(error?.message ?? '') ?? [];
  const inFlags = error?.message.startsWith('Invalid regular expression flags') ?? false;
  const inSource = offset !== undefined && !inFlags;
  byId('source-marks').replaceChildren(...marked(state.source, inSource ? [[+offset, +offset + 1]] : []));
  byId('source').setAttribute('aria-invalid', `${inSource}`);
  byId('flags').setAttribute('aria-invalid', `${inFlags}`);
  byId('error').textContent = cause
    ? `At offset ${offset}${inFlags ? ' of the flags' : ''}: ${cause}.`
    : (error?.message ?? '');
  byId('growth').replaceChildren(...(error ? [] : describeGrowth()));
}

function describeGrowth(): (HTMLElement | string)[] {
  const { growth, stepsPerUnit, reason } = analyze(state.source, state.flags);
  const steps = stepsPerUnit.toLocaleString('en', { notation: stepsPerUnit < 1e15 ? 'standard' : 'scientific' });
  const bound = stepsPerUnit === Infinity ? '' : `at most ${steps} steps per unit of text: `;
  return [element('strong', `${growth} time`, growth), `in regexact: ${bound}${reason}`];
}

function match(regexp: RegExp): Answer {
  const deadline = performance.now() + MAX_MILLISECONDS;
  try {
    const answer = answerOf(regexp, state.text, () => {
      if (performance.now() > deadline) throw new RangeError('this page allows a second');
    });
    regexp.lastIndex = 0;
    const replaced = state.text.replace(regexp, state.replacement);
    byId('replaced').textContent = replaced.length > MAX_PREVIEW ? `${replaced.slice(0, MAX_PREVIEW)}…` : replaced;
    return answer;
  } catch (error) {
    return {
      failure: 'stopped',
      detail: error instanceof LimitError ? "past this page's limit" : (error as Error).message,
    };
  }
}

function update(): void {
  let regexp: RegExp | undefined;
  let error: Error | undefined;
  try {
    regexp = new Regexact(state.source, state.flags, LIMITS);
  } catch (thrown) {
    error = thrown as Error;
  }
  showSyntax(error);
  showAudit(regexp && state, (text) => {
    load({ ...state, text });
    saveLink();
  });
  byId('replaced').textContent = '';
  const ours = regexp ? match(regexp) : { failure: error!.name, detail: '' };
  showOurs(ours, state.text);
  askBrowser(state, (theirs) => showTheirs(ours, theirs));
  startStepper(regexp && state);
  for (const button of byId('examples').children) {
    button.setAttribute('aria-pressed', `${toFragment(EXAMPLES[button.textContent!]) === toFragment(state)}`);
  }
}

function saveLink(): void {
  history.replaceState(null, '', toFragment(state));
}

function load(loaded: State, notice = ''): void {
  clearTimeout(settling);
  state = loaded;
  byId('notice').textContent = notice;
  for (const field of FIELDS) byId<HTMLInputElement>(field).value = state[field];
  update();
}

function openLink(): void {
  const linked = fromFragment(location.hash);
  const isDamaged = linked === undefined && location.hash !== '';
  load(
    linked ?? Object.values(EXAMPLES)[0],
    isDamaged ? 'This link is damaged or cut short, so here is an example instead.' : '',
  );
}

for (const field of FIELDS) {
  byId(field).addEventListener('input', () => {
    state = { ...state, [field]: byId<HTMLInputElement>(field).value };
    update();
    // Browsers limit how often the address may change.
    clearTimeout(settling);
    settling = setTimeout(saveLink, 300);
  });
}

for (const [name, example] of Object.entries(EXAMPLES)) {
  byId('examples')
    .appendChild(element('button', name))
    .addEventListener('click', () => {
      load(example);
      saveLink();
    });
}

byId('share').addEventListener('click', async () => {
  saveLink();
  const copied = await navigator.clipboard?.writeText(location.href).then(
    () => true,
    () => false,
  );
  byId('share').textContent = copied ? 'Copied' : 'Copy it from the address bar';
  setTimeout(() => (byId('share').textContent = 'Copy link'), 2000);
});

addEventListener('hashchange', openLink);
openLink();
