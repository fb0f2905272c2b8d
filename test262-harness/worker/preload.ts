// Loads the user's engine into the main realm, where any kind of module works as it does in a program.

/** Throws if the module brings no engine, because the tests would then judge the host under its name. */
export async function preload(url: string): Promise<void> {
  const hostRegExp = RegExp;
  const hostExec = RegExp.prototype.exec;
  let exported;
  try {
    exported = await import(url);
  } catch (cause) {
    throw new Error(`cannot load ${url}: ${String(cause)}`, { cause });
  }
  if (RegExp !== hostRegExp || RegExp.prototype.exec !== hostExec) return;
  // The exports of a CommonJS module arrive as the default one.
  const found = [exported.RegExp, exported.default, exported.default?.RegExp, exported.default?.default].find(
    (value) => typeof value?.prototype?.exec === 'function' && value !== hostRegExp,
  );
  if (found === undefined)
    throw new Error(
      `${url} neither patches RegExp.prototype.exec, nor exports a class with an exec method, as default or as RegExp`,
    );
  globalThis.RegExp = found;
}
