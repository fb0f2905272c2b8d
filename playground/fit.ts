// With backreferences, a text that hangs the browser can be too much for regexact as well.
import { search } from './search.js';
import type { Pattern } from './state.js';

/** The search is timed on ever longer texts until it takes the first, and then extended to the second. */
const [MEASURED_MILLISECONDS, WANTED_MILLISECONDS] = [100, 2000];

/** The highest count, up to `most`, whose text regexact should finish in good time. */
export function fittingCount(pattern: Pattern, textFor: (count: number) => string, most: number): number {
  let previous = 0;
  for (let count = 1; count < most; count *= 2) {
    const { found } = search({ ...pattern, text: textFor(count), replacement: '' });
    if ('failure' in found) return Math.ceil(count / 2);
    const { milliseconds } = found;
    // A first run can be slow only because the engine is warming up.
    if (milliseconds > MEASURED_MILLISECONDS && previous > MEASURED_MILLISECONDS / 32) {
      const degree = Math.max(2, Math.log2(milliseconds / previous));
      return Math.min(most, Math.ceil(count * (WANTED_MILLISECONDS / milliseconds) ** (1 / degree)));
    }
    previous = milliseconds;
  }
  return most;
}
