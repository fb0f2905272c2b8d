// How the pattern fares on a backtracking engine, and the text that shows it.
import type { Attack, Audit, Written } from '../js/tools.js';
import { Background } from './background.js';
import { type Children, button, byId, element } from './dom.js';

const textOf = ({ pumps, suffix }: Attack, repeats: number): string =>
  pumps.map(({ prefix, pump }) => prefix + pump.repeat(repeats)).join('') + suffix;

function codeOf({ pumps, suffix }: Attack): string {
  const parts = pumps.flatMap(({ prefix, pump }) => [JSON.stringify(prefix), `${JSON.stringify(pump)}.repeat(n)`]);
  return [...parts, JSON.stringify(suffix)].filter((part) => part !== '""').join(' + ');
}

function describe(
  { verdict, degree, attack, span, reason }: Audit,
  source: string,
  useText: (text: string) => void,
): Children {
  const title = element('strong', degree === undefined ? verdict : `${verdict}, degree ${degree}`, verdict);
  const parts = [title, `on a backtracking engine: ${reason}.`];
  if (attack === undefined || span === undefined) return parts;
  const stride = attack.pumps.reduce((length, { pump }) => length + pump.length, 0);
  // Enough for some billions of steps.
  const repeats = degree === undefined ? 40 : Math.ceil(4 * (1e9 / stride) ** (1 / degree));
  const tryIt = button('Try it', () => useText(textOf(attack, repeats)));
  const [blamed, code] = [source.slice(...span), codeOf(attack)].map((text) => element('code', text));
  return [...parts, ' The cause is ', blamed, ', and the attack is ', code, ' ', tryIt];
}

/** Gives a function that shows the audit of a valid pattern, or nothing. `useText` gets an attack that the user tries. */
export function startAudit(useText: (text: string) => void): (pattern: Written | undefined) => void {
  const auditor = new Background<Written, Audit>('audit-worker.js', (audit, { source }) =>
    byId('audit').replaceChildren(...(audit ? describe(audit, source, useText) : ['The audit could not be run.'])),
  );
  let shown: Written | undefined;
  return (pattern) => {
    if (pattern?.source === shown?.source && pattern?.flags === shown?.flags) return;
    shown = pattern && { source: pattern.source, flags: pattern.flags };
    byId('audit').replaceChildren();
    auditor.ask(shown);
  };
}
