// The verdict on one pattern.
import { analyze } from '../entries/core.js';
import { audit } from '../entries/toolbox.js';
import type { Audit, Use } from '../tools.js';
import type { Written } from '../sources/model.js';
import { attackLine } from './attack.js';
import type { Judgement } from './model.js';

export interface Question extends Written {
  use: Use;
}

export function judge(question: Question): Judgement {
  const { source, flags, use } = question;
  let result: Audit;
  try {
    result = audit(source, flags, { use });
  } catch (error) {
    if (error instanceof SyntaxError) return { verdict: 'invalid', reason: error.message };
    throw error;
  }
  const { verdict, degree = null, span = null, reason, attack, harmlessLength } = result;
  if (verdict === 'safe' || verdict === 'unknown') return { verdict, reason };
  return {
    verdict,
    degree,
    span,
    reason,
    attack: attackLine(question, attack!, degree),
    regexact: analyze(source, flags).growth,
    use,
    harmlessLength,
  };
}
