// Gives a realm a copy of regexact of its own.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import type { Options } from '../../js/api.js';
import type * as CoreModule from '../../js/entries/core.js';
import type { Matcher } from './matcher.js';
import type { Realm } from './realm.js';

export type Core = typeof CoreModule;

/** Runs in each realm before regexact does, so a test fails if anything reaches the host's matcher. */
function disableHostMatcher(): void {
  for (const key of ['exec', 'test', Symbol.match, Symbol.replace, Symbol.search, Symbol.split]) {
    Object.defineProperty(RegExp.prototype, key, {
      value() {
        throw new Error("the host's matcher was called");
      },
    });
  }
}

/** `core` is the text of a core to use in place of the package's. */
export function patcher(engine: Options['engine'], matcher?: Matcher, core?: string): (realm: Realm) => Core {
  const coreFile = path.join(__dirname, matcher ? 'test262-core.cjs' : 'core.cjs');
  const binary = new WebAssembly.Module(fs.readFileSync(path.join(__dirname, 'regexact.wasm')));
  const code = core ?? fs.readFileSync(coreFile, 'utf8');
  const script = new vm.Script(
    `(${disableHostMatcher})(); (function (module, require, Buffer, TextEncoder, matcher) {${code}\n})`,
    { filename: 'core.cjs' },
  );
  const requireFromCore = createRequire(coreFile);
  return (realm) => {
    const loaded = { exports: {} as Core };
    (realm.run(script) as (...parts: unknown[]) => void)(loaded, requireFromCore, Buffer, TextEncoder, matcher);
    loaded.exports.install({ engine, module: binary });
    return loaded.exports;
  };
}
