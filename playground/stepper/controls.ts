// The stepper's buttons. Each only names a new place, which becomes part of the page's state and so of its link.
import { Background } from '../background.js';
import { firstThat } from '../bisect.js';
import { byId, setBusy } from '../dom.js';
import { NOTHING_FOUND, type Found, matchAt, rangeAt } from '../found.js';
import type { Place, State } from '../state.js';
import { numeral } from '../text.js';
import { nextAttempt, previousAttempt } from './attempts.js';
import { showPanels } from './panels.js';
import type { StepQuestion, View } from './walk.js';

const slider = byId<HTMLInputElement>('position');
const allSteps = byId<HTMLInputElement>('all-steps');
const matchNumber = byId<HTMLInputElement>('match-number');

const TOO_MANY = 'The stepper keeps no more steps of this search. Go to a later attempt or to a match.';

const onClick = (id: string, act: () => void): void => byId(id).addEventListener('click', act);

/** `disabled` would take the focus from a button that the keyboard has just pressed for the last time. */
const enable = (id: string, isEnabled: boolean): void => byId(id).setAttribute('aria-disabled', `${!isEnabled}`);

export class Stepper {
  readonly #move: (place: Partial<Place>) => void;
  readonly #walker = new Background<StepQuestion, View | null>('engine-worker.js', (view, question) =>
    this.#receive(view, question),
  );
  #state!: State;
  #found = NOTHING_FOUND;
  /** The latest view of the present search, with the switch as it is now. */
  #view: View | undefined;
  /** The places that jumps have left. Back returns to them. */
  #left: Place[] = [];

  /** `move` must lead to a call of `show`. */
  constructor(move: (place: Partial<Place>) => void) {
    this.#move = move;
    onClick('back', () => this.#back());
    onClick('forward', () => this.#goTo(this.#row + 1));
    onClick('skip', () => this.#goTo(this.#view?.skipRow ?? this.#row));
    onClick('previous-attempt', () => this.#startAt(previousAttempt(this.#state, this.#found, this.#start)));
    onClick('next-attempt', () => this.#startAt(nextAttempt(this.#state, this.#found, this.#start)));
    slider.addEventListener('input', () => this.#goTo(slider.valueAsNumber));
    allSteps.addEventListener('change', () =>
      move({ allSteps: allSteps.checked, position: this.#view?.switchedPosition ?? 0 }),
    );
    matchNumber.addEventListener('input', () => {
      if (matchNumber.value && matchNumber.validity.valid)
        this.#startAt(rangeAt(this.#found, matchNumber.valueAsNumber - 1)[0]);
    });
  }

  show(state: State): void {
    const differsIn = (...keys: (keyof State)[]): boolean => keys.some((key) => state[key] !== this.#state?.[key]);
    if (differsIn('source', 'flags', 'text')) this.#left = [];
    if (differsIn('source', 'flags', 'text', 'from', 'allSteps')) this.#view = undefined;
    this.#state = state;
    const { source, flags, text, from, position } = state;
    allSteps.checked = state.allSteps;
    setBusy(true, 'stepper');
    this.#walker.ask({ subject: { source, flags, text }, place: { from, position, allSteps: state.allSteps } });
  }

  setFound(found: Found): void {
    this.#found = found;
    this.#showJumps();
  }

  /** Goes to the attempt at `from`, and brings the user there. */
  visit(from: number): void {
    this.#startAt(from);
    byId('stepper').scrollIntoView({ block: 'nearest' });
    byId('forward').focus({ preventScroll: true });
  }

  /** From the state and not the view, so that presses add up while the worker is busy. */
  get #row(): number {
    const [positions, { position }] = [this.#view?.positions, this.#state];
    return positions ? firstThat(positions.length, (row) => positions[row] > position) - 1 : position;
  }

  /** Where the present attempt started. */
  get #start(): number {
    return this.#view?.step.start ?? this.#state.from;
  }

  #goTo(row: number): void {
    const positions = this.#view?.positions;
    this.#move({ position: positions ? positions[Math.min(row, positions.length - 1)] : row });
  }

  #back(): void {
    if (this.#row > 0) this.#goTo(this.#row - 1);
    else if (this.#left.length > 0) this.#move(this.#left.pop()!);
  }

  #startAt(start: number | undefined): void {
    const { from, position } = this.#state;
    if (start === undefined || (start === from && position === 0)) return;
    this.#left.push({ from, position, allSteps: this.#state.allSteps });
    this.#move({ from: start, position: 0 });
  }

  #showJumps(): void {
    const [state, found, start] = [this.#state, this.#found, this.#start];
    const match = matchAt(found, start);
    byId('attempt').textContent = `Attempt at ${start}`;
    enable('previous-attempt', previousAttempt(state, found, start) !== undefined);
    enable('next-attempt', nextAttempt(state, found, start) !== undefined);
    byId('match-choice').hidden = found.count === 0;
    byId('match-count').textContent = `of ${numeral(found.count)}`;
    matchNumber.max = `${found.count}`;
    if (document.activeElement !== matchNumber) matchNumber.value = match === undefined ? '' : `${match + 1}`;
  }

  /** The view is null for a pattern with a mistake, and undefined if the worker has failed. */
  #receive(view: View | null | undefined, { subject }: StepQuestion): void {
    this.#view = view ?? undefined;
    setBusy(false, 'stepper');
    byId('stepper').hidden = view === null;
    byId('steps').hidden = !view;
    const isAtEnd = view && view.after !== 'more' && view.row === view.positions.length - 1;
    byId('step-notice').textContent =
      view === undefined ? 'The stepper could not be run.' : isAtEnd && view.after === 'too many' ? TOO_MANY : '';
    if (!view) return;
    slider.max = `${view.positions.length - 1}`;
    slider.value = `${view.row}`;
    slider.setAttribute('aria-valuetext', view.step.explanation);
    byId('count').textContent = `${view.row + 1} of ${view.positions.length}${view.after === 'nothing' ? '' : '+'}`;
    byId('skip').hidden = !this.#state.allSteps;
    enable('back', view.row > 0 || this.#left.length > 0);
    enable('forward', !isAtEnd);
    this.#showJumps();
    showPanels(subject, view, (row) => this.#goTo(row));
  }
}
