// The engine's compiled module, and the parts of the WebAssembly API that are used with it.
import binary from '../generated/binary.js';
import { SavedError, SavedTypeError, getterOf, isPrototypeOf, uncurry } from '../intrinsics.js';

const api = typeof WebAssembly === 'object' ? WebAssembly : undefined;

/** Undefined in a runtime without WebAssembly. */
export const wasm = api && {
  Module: api.Module,
  Instance: api.Instance,
  RuntimeError: api.RuntimeError,
  validate: api.validate,
  exportsOf: getterOf<WebAssembly.Exports>(api.Instance.prototype, 'exports')!,
  bufferOf: getterOf<ArrayBuffer>(api.Memory.prototype, 'buffer')!,
  growTable: uncurry(api.Table.prototype.grow),
  setInTable: uncurry(api.Table.prototype.set),
};

let compiled: WebAssembly.Module | undefined;

/** Takes a module that the runtime has compiled ahead of time. */
export function useModule(module: unknown): void {
  try {
    // Unlike `instanceof`, this accepts a module from another realm.
    if (api!.Module.exports(module as WebAssembly.Module).some(({ name }) => name === 'advance_trace')) {
      compiled ??= module as WebAssembly.Module;
      return;
    }
  } catch {
    // It is no module at all.
  }
  throw new SavedTypeError('regexact: module must be a WebAssembly.Module of regexact/regexact.wasm');
}

export function engineModule(): WebAssembly.Module {
  if (wasm === undefined)
    throw new SavedError('regexact needs WebAssembly, which this runtime lacks or has turned off');
  try {
    return (compiled ??= new wasm.Module(binary()));
  } catch (cause) {
    throw new SavedError(
      "regexact may not compile its WebAssembly module here. In a browser, add 'wasm-unsafe-eval' to the script-src " +
        'directive of the Content-Security-Policy. Elsewhere, pass a precompiled module as the option `module`. ' +
        `The runtime says: ${cause}`,
    );
  }
}

export const isTrap = (error: unknown): boolean =>
  wasm !== undefined && isPrototypeOf(wasm.RuntimeError.prototype, error as object);
