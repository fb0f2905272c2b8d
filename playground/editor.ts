// A textarea that grows with its text, and has marks behind it.
//
// An unseen copy of the text sets the height and tells where each character lies. The marks are boxes laid over that
// copy. Elements within it would change how it wraps and how its letters join, and so drift from the textarea's text.
import { firstThat } from './bisect.js';
import { button, byId, element } from './dom.js';
import { asShown, shownPositions } from './line-breaks.js';
import { type Range, numeral, sliceWhole } from './text.js';

/** Ranges that ascend. There may be very many, so only those in sight are asked for. */
export interface Marks {
  count: number;
  rangeOf: (number: number) => Range;
  className?: string;
}

export const NO_MARKS: Marks = { count: 0, rangeOf: () => [0, 0] };

export const oneMark = (range: Range, className: string): Marks => ({ count: 1, rangeOf: () => range, className });

/** A textarea takes a second or more to lay out a text beyond these. So only an excerpt is shown, unless the user asks. */
const MAX_LINES = 5000;
const MAX_LENGTH = 200_000;
const EXCERPT = 500;

const isHuge = (text: string): boolean =>
  text.length > MAX_LENGTH || text.split('\n', MAX_LINES + 1).length > MAX_LINES;

/** A line break has no width, so its mark gets this one. */
const LINE_BREAK_PIXELS = 7;

export class Editor {
  readonly #input: HTMLTextAreaElement;
  readonly #copy = document.createTextNode('');
  readonly #layer = element('div', [], 'marks');
  /** What clips the text. */
  readonly #frame: HTMLElement;
  readonly #cutNote = element('p', [], 'cue');
  #text = '';
  #marks = NO_MARKS;
  #shownPosition = shownPositions('');

  constructor(id: string) {
    this.#input = byId(id);
    this.#frame = this.#input.closest('.editor')!;
    this.#layer.id = `${id}-marks`;
    const copy = element('div', [this.#copy], 'copy');
    this.#input.before(copy, this.#layer);
    this.#frame.after(this.#cutNote);
    this.#frame.addEventListener('scroll', () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe(copy);
  }

  setText(text: string): void {
    if (text === this.#text) return;
    this.#text = text;
    this.#shownPosition = shownPositions(text);
    const whole = asShown(text);
    const isCut = whole !== this.#input.value && isHuge(whole);
    this.#show(isCut ? sliceWhole(whole, 0, EXCERPT) : whole, isCut);
  }

  #show(shown: string, isCut: boolean): void {
    // Setting the value would move the caret and end the textarea's own undo.
    if (this.#input.value !== shown) this.#input.value = shown;
    // Without a last character, an empty last line would have no height.
    if (this.#copy.data !== `${shown}\u200b`) this.#copy.data = `${shown}\u200b`;
    this.#input.readOnly = isCut;
    this.#cutNote.replaceChildren(...(isCut ? this.#cutOffer() : []));
  }

  #cutOffer(): (HTMLElement | string)[] {
    const edit = (shown: string): void => {
      this.#show(shown, false);
      this.#input.focus();
    };
    const clear = button('Clear', () => {
      edit('');
      this.#input.dispatchEvent(new Event('input'));
    });
    const showAll = button('Show all, slowly', () => edit(asShown(this.#text)));
    return [`Only the start of these ${numeral(this.#text.length)} characters is shown. `, showAll, ' ', clear];
  }

  setMarks(marks: Marks): void {
    this.#marks = marks;
    this.#draw();
  }

  /** One box for each line of the range, or one with no width where it is empty. */
  #boxesOf(positions: Range): DOMRect[] {
    const last = this.#copy.length - 1;
    const [start, end] = positions.map((position) => Math.min(this.#shownPosition(position), last));
    const range = document.createRange();
    range.setStart(this.#copy, start);
    range.setEnd(this.#copy, end);
    const boxes = Array.from(range.getClientRects());
    const least = this.#copy.data.slice(start, end).includes('\n') ? LINE_BREAK_PIXELS : 0;
    const wide = boxes
      .map(({ x, y, width, height }) => new DOMRect(x, y, width || least, height))
      .filter(({ width }) => width > 0);
    if (start < end && wide.length > 0) return wide;
    // Where a line wraps, a position has a box on each line. After a line break it has none, or in Firefox one on the
    // line before, so the next character stands in for it.
    const own = this.#copy.data[start - 1] === '\n' ? undefined : boxes[start === end ? boxes.length - 1 : 0];
    range.setEnd(this.#copy, start + 1);
    const { x, y, height } = own ?? range.getBoundingClientRect();
    return [new DOMRect(x, y, 0, height)];
  }

  #draw(): void {
    const { rangeOf, className } = this.#marks;
    // An excerpt has only the first marks.
    const count = firstThat(
      this.#marks.count,
      (number) => this.#shownPosition(rangeOf(number)[0]) >= this.#copy.length,
    );
    const [sight, origin] = [this.#frame, this.#layer].map((box) => box.getBoundingClientRect());
    const isInSight = ({ top, bottom }: DOMRect) => bottom >= sight.top && top <= sight.bottom;
    const drawn: HTMLElement[] = [];
    const first = firstThat(count, (number) =>
      this.#boxesOf(rangeOf(number)).some(({ bottom }) => bottom >= sight.top),
    );
    for (let number = first; number < count; number++) {
      const boxes = this.#boxesOf(rangeOf(number));
      if (boxes[0].top > sight.bottom) break;
      for (const { x, y, width, height } of boxes.filter(isInSight)) {
        const mark = element('mark', [], className ?? (width === 0 ? 'empty' : number % 2 === 1 ? 'other' : ''));
        mark.style.cssText = `left:${x - origin.x}px;top:${y - origin.y}px;width:${width}px;height:${height}px`;
        drawn.push(mark);
      }
    }
    this.#layer.replaceChildren(element('div', drawn));
  }
}
