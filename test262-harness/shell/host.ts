// Test262's `$262`, from whatever means a shell has. This is ES5, like all that runs in a shell.

export type Global = Record<string, any>;

/** SpiderMonkey's shell has the parts under names of its own. Another may have the whole, or nothing. */
export function equip(global: Global): Global {
  var $262: Global = global.$262 ?? { global };
  var evaluate = global.evaluate;
  var newGlobal = global.newGlobal;
  if (evaluate) $262.evalScript ??= (code: string) => evaluate(code);
  if (newGlobal) $262.createRealm ??= () => equip(newGlobal({ sameCompartmentAs: global }));
  if (global.createIsHTMLDDA && !('IsHTMLDDA' in $262)) $262.IsHTMLDDA = global.createIsHTMLDDA();
  global.$262 = $262;
  // A test's own printing would count as a stray line.
  global.print = () => {};
  return $262;
}
