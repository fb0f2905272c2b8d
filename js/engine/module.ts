// The engine's compiled module, and the parts of the WebAssembly API that are used with it.
import binary from '../generated/binary.js';
import { SavedTypeError, getterOf, isPrototypeOf, uncurry } from '../intrinsics.js';
import { probe } from './probe.js';
import { noWebAssembly, refusal, requireLittleEndian } from './refusals.js';

const findWebAssembly = () =>
  probe(() => ({
    Module: WebAssembly.Module,
    Instance: WebAssembly.Instance,
    RuntimeError: WebAssembly.RuntimeError,
    validate: WebAssembly.validate,
    exportsOf: getterOf<WebAssembly.Exports>(WebAssembly.Instance.prototype, 'exports')!,
    bufferOf: getterOf<ArrayBuffer>(WebAssembly.Memory.prototype, 'buffer')!,
    valueOf: getterOf<number>(WebAssembly.Global.prototype, 'value')!,
    growTable: uncurry(WebAssembly.Table.prototype.grow),
    setInTable: uncurry(WebAssembly.Table.prototype.set),
  }));

/** Defined wherever an instance exists. */
export let wasm = findWebAssembly();

/** It looks again, because a Node start-up snapshot gets WebAssembly only when it is restored. */
function needWebAssembly(): NonNullable<typeof wasm> {
  wasm ??= findWebAssembly();
  if (wasm === undefined) throw noWebAssembly();
  return wasm;
}

let compiled: WebAssembly.Module | undefined;

/** Takes a module that the runtime has compiled ahead of time. */
export function useModule(module: unknown): void {
  const { Module } = needWebAssembly();
  // Unlike `instanceof`, this accepts a module from another realm.
  if (!probe(Module.exports.bind(Module, module as WebAssembly.Module))?.some(({ name }) => name === 'advance_trace'))
    throw new SavedTypeError('regexact: module must be a WebAssembly.Module of regexact/regexact.wasm');
  compiled ??= module as WebAssembly.Module;
}

/** The exports of a new instance of the engine's module. */
export function instantiate(imports: WebAssembly.Imports): WebAssembly.Exports {
  const { Module, Instance, exportsOf } = needWebAssembly();
  requireLittleEndian();
  try {
    compiled ??= new Module(binary());
    return exportsOf(new Instance(compiled, imports));
  } catch (cause) {
    throw refusal(cause, Module);
  }
}

export const isTrap = (error: unknown): boolean =>
  wasm !== undefined && isPrototypeOf(wasm.RuntimeError.prototype, error as object);
