// The statements that install the patch at the top of a module.
import { ownFile, withSlashes } from './files.js';

export const importOf = (specifier: string): string => `import ${JSON.stringify(specifier)};`;

export const IMPORT_PATCH = importOf(withSlashes(ownFile('register.mjs')));

/** An `import` would turn a CommonJS module into an ES module, and take its `module` away. */
export const REQUIRE_PATCH = `require(${JSON.stringify(withSlashes(ownFile('register.cjs')))});`;
