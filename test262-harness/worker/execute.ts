// Runs one request in a realm. The test may have broken the built-ins by its end, so little is done after it.
import vm from 'node:vm';
import type { Written } from '../../js/sources/model.js';
import { LITERAL_CONSTRUCTOR, type Reply, type Request, type Script, type Thrown } from '../engines/protocol.js';
import { contact } from './contact.js';
import type { Global, Realm } from './realm.js';
import { addStacks, describe } from './thrown.js';
import { watch } from './watch.js';

/** The runner ends a process whose time is up. This much later the process stops itself, in case the runner is gone. */
const GRACE_SECONDS = 10;

const literalScript = new vm.Script(`const ${LITERAL_CONSTRUCTOR} = RegExp;`);
const includeScripts = new Map<string, vm.Script>();

function includeScript({ name, code }: Script): vm.Script {
  if (!includeScripts.has(name)) includeScripts.set(name, new vm.Script(code, { filename: name }));
  return includeScripts.get(name)!;
}

/** Test262's `buildString` spells out all of Unicode, with no help from a RegExp. The runs of a file share its results. */
export const builtStrings = new Map<string, string>();

function shareBuiltStrings(global: Global): void {
  const buildString = global.buildString as ((codePoints: unknown) => string) | undefined;
  if (buildString === undefined) return;
  global.buildString = (codePoints: unknown) => {
    const key = JSON.stringify(codePoints);
    if (!builtStrings.has(key)) builtStrings.set(key, buildString(codePoints));
    return builtStrings.get(key);
  };
}

export function execute(request: Request, newRealm: () => Realm, seconds: number): Reply {
  const { test, includes, parseOnly } = request;
  let phase!: Thrown['phase'];
  function enter(next: Thrown['phase']): void {
    phase = next;
    contact.isWatched = next !== 'set-up';
  }
  enter('set-up');
  contact.isMade = false;
  let lastUse: (() => Reply['use']) | undefined;
  let literal: Written | undefined;
  try {
    const { global, run } = newRealm();
    run(literalScript);
    enter('parse');
    const script = new vm.Script(test.code, { filename: test.name });
    // An invalid literal is an early error, even where it is never evaluated.
    for (literal of test.literals) void new global.RegExp(literal.source, literal.flags);
    if (parseOnly) return { use: literal };
    literal = undefined;
    enter('set-up');
    for (const include of includes) run(includeScript(include));
    shareBuiltStrings(global);
    addStacks(global);
    if (request.watch) lastUse = watch(global);
    enter('runtime');
    run(script, { timeout: Math.ceil((seconds + GRACE_SECONDS) * 1000), displayErrors: false });
    return {};
  } catch (thrown) {
    return { thrown: describe(thrown, phase), use: literal ?? lastUse?.() };
  }
}
