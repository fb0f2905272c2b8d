// Says whether the pattern can hang a backtracking engine, and offers a text that shows it and a repair.
import { printable } from '../js/printable.js';
import type { Report } from './audit-worker.js';
import { Background } from './background.js';
import { type Children, button, byId, element, setBusy } from './dom.js';
import { type Editor, oneMark } from './editor.js';
import type { Pattern } from './state.js';

interface Listener {
  onReport: () => void;
  onTry: (slowText: string) => void;
  onRepair: (source: string) => void;
}

const ENGINE = "a backtracking engine, such as your browser's";
const POWERS: Record<number, string> = { 2: 'the square', 3: 'the cube' };

const badge = (word: string, className = ''): HTMLElement => element('strong', word, className);
const code = (text: string): HTMLElement => element('code', printable(text));

function verdictOf({ verdict, degree, span, reason }: Report, source: string): Children {
  if (verdict === 'safe') return [badge('safe', 'safe'), ` No text can hang ${ENGINE}.`];
  if (span === undefined) return [badge('unknown'), ` This pattern may or may not hang ${ENGINE}: ${reason}.`];
  const rate = degree === undefined ? 'exponentially with' : `with ${POWERS[degree] ?? `power ${degree}`} of`;
  const cause = [' The cause is the marked part, ', code(source.slice(...span)), '.'];
  return [badge('can hang'), ` On ${ENGINE}, the time grows ${rate} the length of the text.`, ...cause];
}

const OUR_GROWTH = {
  linear: 'In regexact, twice the text takes at most about twice the work.',
  polynomial: 'In regexact the work never grows exponentially, but a long text can be slow there too.',
};

export class AuditPanel {
  readonly #source: Editor;
  readonly #listener: Listener;
  readonly #auditor = new Background<Pattern, Report | null>('audit-worker.js', (report, { source }) =>
    this.#receive(report, source),
  );
  /** For the present pattern, once its audit has found one. */
  slow: Report['slow'];

  constructor(source: Editor, listener: Listener) {
    this.#source = source;
    this.#listener = listener;
  }

  /** The old verdict goes at once. Its room stays, so that the page does not jump with each key. */
  check({ source, flags }: Pattern): void {
    const panel = byId('audit');
    panel.style.minHeight = `${panel.offsetHeight}px`;
    panel.replaceChildren(element('p', 'Checking whether this pattern can hang…'));
    setBusy(true, 'audit');
    this.slow = undefined;
    this.#auditor.ask({ source, flags });
  }

  #linesOf(report: Report, source: string): Children[] {
    const { verdict, growth, slow, repaired } = report;
    const { onTry, onRepair } = this.#listener;
    const lines = [verdictOf(report, source)];
    if (verdict !== 'safe') lines[0].push(` ${OUR_GROWTH[growth]}`);
    if (slow) {
      const title = slow.isShortened ? 'A slow text, shortened so that regexact can finish it: ' : 'A slow text: ';
      lines.push([title, code(slow.code), ' ', button('Try it', () => onTry(slow.text))]);
    }
    if (repaired !== undefined) {
      const use = button('Use the repair', () => onRepair(repaired));
      lines.push(['A safe pattern with the same results: ', code(repaired), ' ', use]);
    }
    return lines;
  }

  /** The report is null for a pattern with a mistake, and undefined if the worker has failed. */
  #receive(report: Report | null | undefined, source: string): void {
    const lines = report ? this.#linesOf(report, source) : report === null ? [] : [['The audit could not be run.']];
    byId('audit').replaceChildren(...lines.map((line) => element('p', line)));
    byId('audit').style.minHeight = '';
    setBusy(false, 'audit');
    if (report?.span) this.#source.setMarks(oneMark(report.span, 'blamed'));
    this.slow = report?.slow;
    this.#listener.onReport();
  }
}
