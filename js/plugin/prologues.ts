// The statements that load the patch at the top of a module or a chunk.

export const importOf = (specifier: string): string => `import ${JSON.stringify(specifier)};`;

/** An `import` would turn a CommonJS module into an ES module, and take its `module` away. */
export const requireOf = (specifier: string): string => `require(${JSON.stringify(specifier)});`;
