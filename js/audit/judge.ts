// The verdict on one pattern.
import { analyze } from '../entries/core.js';
import { audit } from '../entries/tools.js';
import type { Audit } from '../tools.js';
import type { Written } from '../cli/command.js';
import { attackLine } from './attack.js';
import type { Judgement } from './model.js';

export function judge(pattern: Written): Judgement {
  const { source, flags } = pattern;
  let result: Audit;
  try {
    result = audit(source, flags);
  } catch (error) {
    if (error instanceof SyntaxError) return { verdict: 'invalid', reason: error.message };
    throw error;
  }
  const { verdict, degree = null, span = null, reason, attack } = result;
  if (verdict === 'safe' || verdict === 'unknown') return { verdict, reason };
  return {
    verdict,
    degree,
    span,
    reason,
    attack: attackLine(pattern, attack!, degree),
    regexact: analyze(source, flags).growth,
  };
}
