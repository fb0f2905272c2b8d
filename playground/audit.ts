// How the pattern fares on a backtracking engine, and the text that shows it.
import type { Attack, Audit, Written } from '../js/tools.js';
import { byId, element } from './dom.js';

let worker: Worker | undefined;
/** The pattern that is shown or being audited, and the one that the worker is busy with. */
let wanted: Written | undefined;
let asked: Written | undefined;
let useText: (text: string) => void;

const isSame = (first?: Written, second?: Written): boolean =>
  first?.source === second?.source && first?.flags === second?.flags;

const textOf = ({ pumps, suffix }: Attack, repeats: number): string =>
  pumps.map(({ prefix, pump }) => prefix + pump.repeat(repeats)).join('') + suffix;

function codeOf({ pumps, suffix }: Attack): string {
  const parts = pumps.flatMap(({ prefix, pump }) => [JSON.stringify(prefix), `${JSON.stringify(pump)}.repeat(n)`]);
  return [...parts, JSON.stringify(suffix)].filter((part) => part !== '""').join(' + ');
}

function describe({ verdict, degree, attack, span, reason }: Audit, source: string): (Node | string)[] {
  const title = element('strong', degree === undefined ? verdict : `${verdict}, degree ${degree}`, verdict);
  const parts = [title, `on a backtracking engine: ${reason}.`];
  if (attack === undefined || span === undefined) return parts;
  const stride = attack.pumps.reduce((length, { pump }) => length + pump.length, 0);
  // Enough for some billions of steps.
  const repeats = degree === undefined ? 40 : Math.ceil(4 * (1e9 / stride) ** (1 / degree));
  const button = Object.assign(element('button', 'Try it'), { type: 'button' });
  button.addEventListener('click', () => useText(textOf(attack, repeats)));
  const [blamed, code] = [source.slice(...span), codeOf(attack)].map((text) => element('code', text));
  return [...parts, ' The cause is ', blamed, ', and the attack is ', code, ' ', button];
}

function ask(): void {
  if (asked !== undefined || wanted === undefined) return;
  if (worker === undefined) {
    worker = new Worker('audit-worker.js');
    worker.addEventListener('message', ({ data }: MessageEvent<Audit>) => answer(describe(data, asked!.source)));
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      worker!.terminate();
      worker = undefined;
      answer(['The audit could not be run.']);
    });
  }
  asked = wanted;
  worker.postMessage(asked);
}

function answer(parts: (Node | string)[]): void {
  const isCurrent = isSame(asked, wanted);
  asked = undefined;
  if (isCurrent) byId('audit').replaceChildren(...parts);
  else ask();
}

/** Shows the audit of a valid pattern, or nothing. `onText` gets the attack if the user wants to try it. */
export function showAudit(pattern: Written | undefined, onText: (text: string) => void): void {
  useText = onText;
  if (isSame(pattern, wanted)) return;
  wanted = pattern && { source: pattern.source, flags: pattern.flags };
  byId('audit').replaceChildren();
  ask();
}
