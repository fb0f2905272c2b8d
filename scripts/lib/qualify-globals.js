// The plugins paste the engine's script into an app's chunk, where the app may have a `Map` or a `Symbol` of its own.

const KEPT = new Set(['globalThis', 'arguments', 'undefined']);

/**
 * Makes the script reach every global through `globalThis`.
 * @param {string} code
 */
export async function qualifyGlobals(code) {
  const [{ default: babel }, { default: MagicString }] = await Promise.all([
    import('@babel/core'),
    import('magic-string'),
  ]);
  const text = new MagicString(code);
  const tree = /** @type {import('@babel/types').File} */ (babel.parseSync(code, { configFile: false }));
  babel.traverse(tree, {
    ReferencedIdentifier({ node: { name, start }, parent, scope }) {
      if (KEPT.has(name) || scope.getBinding(name)) return;
      const isShorthand = parent.type === 'ObjectProperty' && parent.shorthand;
      text.appendLeft(Number(start), isShorthand ? `${name}:globalThis.` : 'globalThis.');
    },
  });
  return text.toString();
}
