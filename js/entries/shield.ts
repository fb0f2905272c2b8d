// node --import regexact/shield app.js
//
// Every start pays for this file, so it loads the engine, the reader and the tools only when it needs them.
import { engine, fallBack } from '../shield/engine.js';
import { canHook, hookLoaders } from '../shield/hooks.js';
import { RUNTIME, startRuntime } from '../shield/runtime.js';

if (!(RUNTIME in globalThis)) {
  startRuntime();
  if (Object.keys(process.env).some((name) => name.startsWith('REGEXACT_') && name !== 'REGEXACT_CACHE'))
    engine().configure(
      (require('./variable-options.js') as typeof import('./variable-options.js')).optionsOfVariables(),
    );
  if (canHook()) hookLoaders();
  else fallBack('this runtime cannot change modules as it loads them, which needs Node 22.15 or later');
}
