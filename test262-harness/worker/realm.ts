// Realms with the `$262` and `print` of Test262's INTERPRETING.md, as far as these tests use them.
import vm from 'node:vm';

export type Global = typeof globalThis & Record<string, unknown>;

export interface Realm {
  global: Global;
  run(script: vm.Script, options?: vm.RunningScriptOptions): unknown;
}

/** Makes an object like `document.all`, which is callable and yet equals `undefined`. Only V8 offers one. */
const htmlDdaScript = (() => {
  try {
    return new vm.Script('%GetUndetectable()');
  } catch {
    return undefined;
  }
})();

export const MEANS = ['global', 'createRealm', 'evalScript', ...(htmlDdaScript ? ['IsHTMLDDA'] : [])];

const globalScript = new vm.Script('globalThis');

function equip(run: Realm['run'], createOther: () => Realm): Realm {
  const global = run(globalScript) as Global;
  const OwnSyntaxError = global.SyntaxError;
  function parse(code: string): vm.Script {
    try {
      return new vm.Script(code);
    } catch (error) {
      // A script belongs to no realm until it runs.
      throw error instanceof SyntaxError ? new OwnSyntaxError(error.message) : error;
    }
  }
  const $262 = {
    global,
    createRealm: () => createOther().global.$262,
    evalScript: (code: string) => run(parse(code)),
    IsHTMLDDA: htmlDdaScript && run(htmlDdaScript),
  };
  for (const [name, value] of Object.entries({ $262, print() {} }))
    Object.defineProperty(global, name, { value, writable: true, configurable: true });
  return { global, run };
}

/** `prepare` is called for this realm, and for each that a test creates from it. */
export function createRealm(prepare?: (realm: Realm) => void): Realm {
  const context = vm.createContext(vm.constants?.DONT_CONTEXTIFY);
  const realm = equip(
    (script, options) => script.runInContext(context, options),
    () => createRealm(prepare),
  );
  prepare?.(realm);
  return realm;
}

/** The realm in which modules load. Those that a test creates from it have the host's RegExp. */
export const mainRealm = (): Realm => equip((script, options) => script.runInThisContext(options), createRealm);
