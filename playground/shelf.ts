// Keeps the work that an example or a slow text has replaced, with a button that brings back each piece.
import { button, byId } from './dom.js';
import { EXAMPLES } from './examples.js';
import { type Fields, type State, haveSameFields } from './state.js';
import { quoted, sliceWhole } from './text.js';

/** The browser's Back reaches the older ones. */
const MAX_OTHERS = 4;
const MAX_LABEL = 14;

const shortened = (source: string): string =>
  source.length > MAX_LABEL ? `${sliceWhole(source, 0, MAX_LABEL - 1)}…` : source;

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

  beforeExample(present: State, example: Fields): void {
    this.#keep(present, this.#origin === undefined);
    this.#origin = example;
  }

  /** A trial keeps the pattern, so it replaces nothing of the user's if the text is from an earlier trial. */
  beforeTrial(present: State, text: string): void {
    if (present.text !== text && present.text !== this.#slowText) {
      this.#keep(present, true);
      this.#origin = { ...present, text };
    }
    this.#slowText = text;
  }

  afterLink(): void {
    this.#origin = undefined;
  }

  /** What is in the fields needs no button. */
  show(present: State): void {
    if (this.#own && haveSameFields(this.#own, present)) this.#own = undefined;
    this.#others = this.#others.filter((work) => !haveSameFields(work, present)).slice(0, MAX_OTHERS);
    const buttonFor = (work: State, label: string): HTMLElement =>
      button(`↶ ${label}`, () => this.#restore(present, work), `/${work.source}/${work.flags} on ${quoted(work.text)}`);
    byId('shelf').replaceChildren(
      ...(this.#own ? [Object.assign(buttonFor(this.#own, 'Back to your work'), { id: 'undo' })] : []),
      ...this.#others.map((work) => buttonFor(work, `/${shortened(work.source)}/`)),
    );
  }

  #restore(present: State, work: State): void {
    this.#keep(present, false);
    this.#origin = undefined;
    this.#onRestore(work);
  }

  #keep(work: State, isOwn: boolean): void {
    if ([this.#origin, ...Object.values(EXAMPLES)].some((given) => given && haveSameFields(given, work))) return;
    if (!isOwn && this.#own) this.#others.unshift(work);
    else {
      if (this.#own) this.#others.unshift(this.#own);
      this.#own = work;
    }
  }
}
