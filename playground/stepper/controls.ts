// The stepper's buttons. Each only names a new place, which becomes part of the page's state and so of its link.
import { Background } from '../background.js';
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

  /** `move` must lead to a call of `show`. */
  constructor(move: (place: Partial<Place>) => void) {
    this.#move = move;
    onClick('back', () => this.#goTo(this.#position - 1));
    onClick('forward', () => this.#goTo(this.#position + 1));
    onClick('skip', () => this.#goTo(this.#view?.skipPosition ?? this.#position));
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
    const search = ['source', 'flags', 'text', 'from', 'allSteps'] as const;
    if (search.some((key) => state[key] !== this.#state?.[key])) this.#view = undefined;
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

  focus(): void {
    byId('stepper').scrollIntoView({ block: 'nearest' });
    byId('forward').focus({ preventScroll: true });
  }

  /** A link may name a position past the end. */
  get #position(): number {
    return Math.min(this.#state.position, this.#lastPosition);
  }

  get #lastPosition(): number {
    return this.#view && this.#view.after !== 'more' ? this.#view.count - 1 : Infinity;
  }

  /** Where the present attempt started. */
  get #start(): number {
    return this.#view?.step.start ?? this.#state.from;
  }

  #goTo(position: number): void {
    this.#move({ position: Math.max(0, Math.min(position, this.#lastPosition)) });
  }

  #startAt(from: number | undefined): void {
    if (from !== undefined) this.#move({ from, position: 0 });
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
    const isAtEnd = view?.position === this.#lastPosition;
    byId('step-notice').textContent =
      view === undefined ? 'The stepper could not be run.' : isAtEnd && view!.after === 'too many' ? TOO_MANY : '';
    if (!view) return;
    slider.max = `${view.count - 1}`;
    slider.value = `${view.position}`;
    slider.setAttribute('aria-valuetext', view.step.explanation);
    byId('count').textContent = `${view.position + 1} of ${view.count}${view.after === 'nothing' ? '' : '+'}`;
    byId('skip').hidden = !this.#state.allSteps;
    enable('back', view.position > 0);
    enable('forward', !isAtEnd);
    this.#showJumps();
    showPanels(subject, view, (position) => this.#goTo(position));
  }
}
