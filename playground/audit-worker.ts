// An audit can take a second, so it runs beside the page.
import type { Analysis } from '../js/api.js';
import { codeOf, countFor, textOf } from '../js/audit/attack.js';
import { analyze } from '../js/entries/index.js';
import { audit, repair } from '../js/entries/tools.js';
import type { Audit } from '../js/tools.js';
import { fittingCount } from './fit.js';
import type { Pattern } from './state.js';

export interface Report extends Audit {
  /** How regexact's own time grows. */
  growth: Analysis['growth'];
  /** The attack, as long as the command `regexact audit` makes it, unless regexact could not finish that. */
  slow?: { text: string; code: string; isShortened: boolean };
  repaired?: string | undefined;
}

/** Null for a pattern with a mistake. */
function reportOn({ source, flags }: Pattern): Report | null {
  let report: Report;
  try {
    report = { ...audit(source, flags), growth: analyze(source, flags).growth };
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
  const { attack, degree = null } = report;
  if (attack === undefined) return report;
  const full = countFor({ source, flags, use: 'exec' }, attack, degree);
  const count = report.growth === 'linear' ? full : fittingCount({ source, flags }, (it) => textOf(attack, it), full);
  const slow = { text: textOf(attack, count), code: codeOf(attack, count), isShortened: count < full };
  return { ...report, slow, repaired: repair(source, flags).source };
}

addEventListener('message', ({ data }: MessageEvent<Pattern>) => postMessage(reportOn(data)));
