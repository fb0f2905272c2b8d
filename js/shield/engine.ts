// The shield's way to the engine, which loads when it is first needed.
import fs from 'node:fs';
import type * as Core from '../entries/core.js';
import { printable } from '../printable.js';

/** No program matches this whole text by chance. */
const MARK = '\0regexact has the last match\0';

let core: typeof Core | undefined;
let sharesStatics = false;

export const engine = (): typeof Core => (core ??= require('../entries/core.js') as typeof Core);

/** Not through `process.stderr`, whose stream takes milliseconds to set up, and which a worker may never flush. */
export function tell(message: string): void {
  try {
    fs.writeSync(2, `regexact: ${printable(message)}\n`);
  } catch {
    // A service must start even if nobody listens.
  }
}

/** Installs the full patch, which protects every pattern without seeing its site. */
export function fallBack(reason: string): void {
  if (engine().isInstalled()) return;
  engine().installAsConfigured();
  tell(`the shield has installed the full patch, which is slower, because ${reason}.`);
}

const { exec } = RegExp.prototype;

export function standInFor(source: string, flags: string): RegExp {
  if (!sharesStatics && !engine().isInstalled()) {
    const whole = /^[^]*/;
    engine().shareStatics(MARK, () => void exec.call(whole, MARK));
    sharesStatics = true;
  }
  return engine().newStandIn(source, flags);
}
