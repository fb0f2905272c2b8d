// Keeps the work that a click has replaced, with a button that brings back each piece.
import { button, byId } from './dom.js';
import { EXAMPLES } from './examples.js';
import { type Fields, type State, haveSameFields } from './state.js';
import { quoted, sliceWhole } from './text.js';

const MAX_OTHERS = 4;
const MAX_LABEL = 12;

const shortened = (text: string): string => (text.length > MAX_LABEL ? `${sliceWhole(text, 0, MAX_LABEL - 1)}…` : text);

export class Shelf {
  readonly #onRestore: (work: State) => void;
  /** What "Back to your work" restores. */
  #own: State | undefined;
  /** The rest, such as edited examples, with the latest first. */
  #others: State[] = [];
  /** The example or the trial that the present fields began as. Undefined if they began as the user's. */
  #origin: Fields | undefined;
  #slowText: string | undefined;

  constructor(onRestore: (work: State) => void) {
    this.#onRestore = onRestore;
  }

  /** Before an example, or a move through the browser's history, takes the place of all fields. */
  beforeLeaving(present: State, example?: Fields): void {
    const origin = this.#origin;
    this.#keep(present, origin === undefined || (origin.source !== present.source && origin.text !== present.text));
    this.#origin = example;
  }

  beforeRepair(present: State, source: string): void {
    this.#keep(present, true);
    this.#origin = { ...present, source };
  }

  /** A trial keeps the pattern, so it replaces nothing of the user's if the text is from an earlier trial. */
  beforeTrial(present: State, text: string): void {
    if (present.text !== text && present.text !== this.#slowText) {
      this.#keep(present, true);
      this.#origin = { ...present, text };
    }
    this.#slowText = text;
  }

  /** What is in the fields needs no button. */
  show(present: State): void {
    if (this.#own && haveSameFields(this.#own, present)) this.#own = undefined;
    this.#others = this.#others.filter((work) => !haveSameFields(work, present)).slice(0, MAX_OTHERS);
    const labelOf = ({ source, text }: Fields): string => `/${shortened(source)}/ on ${quoted(shortened(text))}`;
    byId('shelf').replaceChildren(
      ...this.ownButtons(present).map((own) => Object.assign(own, { id: 'undo' })),
      ...this.#others.map((work) => this.#buttonFor(present, work, labelOf(work))),
    );
  }

  /** One, or none. */
  ownButtons(present: State): HTMLElement[] {
    return this.#own ? [this.#buttonFor(present, this.#own, 'Back to your work')] : [];
  }

  #buttonFor(present: State, work: State, label: string): HTMLElement {
    const title = `/${work.source}/${work.flags} on ${quoted(work.text)}`;
    return button(`↶ ${label}`, () => this.#restore(present, work), title);
  }

  #restore(present: State, work: State): void {
    this.#keep(present, false);
    this.#origin = undefined;
    this.#onRestore(work);
  }

  #keep(work: State, isOwn: boolean): void {
    if ([this.#origin, ...Object.values(EXAMPLES)].some((given) => given && haveSameFields(given, work))) return;
    this.#others = this.#others.filter((other) => !haveSameFields(other, work));
    if (!isOwn && this.#own) this.#others.unshift(work);
    else {
      if (this.#own) this.#others.unshift(this.#own);
      this.#own = work;
    }
  }
}
