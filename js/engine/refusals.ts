// Why a runtime will not start the engine, and what its user can do about it.
import { LimitError } from '../errors.js';
import { SavedError, SavedUint16Array, SavedUint8Array, indexOf } from '../intrinsics.js';
import { loadBuiltin, probe } from './probe.js';

const IS_BIG_ENDIAN = new SavedUint16Array(new SavedUint8Array([1, 0]).buffer)[0] !== 1;
const EMPTY_MODULE = new SavedUint8Array([0, 97, 115, 109, 1, 0, 0, 0]);

export function noWebAssembly(): Error {
  return new SavedError(
    probe(() => loadBuiltin!('v8').startupSnapshot.isBuildingSnapshot())
      ? 'regexact needs WebAssembly, which Node lacks while it builds a start-up snapshot. Call install() after the ' +
          'restore, in the function given to v8.startupSnapshot.setDeserializeMainFunction().'
      : 'regexact needs WebAssembly, which this runtime lacks or has turned off',
  );
}

/** Typed arrays have the byte order of the processor, whereas WebAssembly's memory is always little-endian. */
export function requireLittleEndian(): void {
  if (IS_BIG_ENDIAN) throw new SavedError('regexact cannot run on a big-endian processor');
}

/** The caller's stack has run out, which is no fault of the runtime's. */
export const isOverflow = (cause: unknown): boolean =>
  indexOf(`${cause}`, 'call stack') >= 0 || indexOf(`${cause}`, 'too much recursion') >= 0;

/**
 * The error to throw for one from compiling or instantiating the module. Runtimes use the same classes of error for
 * different causes, so it goes by their words.
 */
export function refusal(cause: unknown, Module: typeof WebAssembly.Module): unknown {
  const text = `${cause}`;
  const says = (words: string): boolean => indexOf(text, words) >= 0;
  const explain = (message: string): string => `regexact ${message} The runtime says: ${text}`;

  if (isOverflow(cause)) return cause;
  if (says('unsafe-eval') || says('Content Security') || says('CSP')) {
    return new SavedError(
      explain(
        "may not compile its WebAssembly module under this Content-Security-Policy: add 'wasm-unsafe-eval' to the " +
          'script-src directive.',
      ),
    );
  }
  if (says('main thread')) {
    return new SavedError(
      explain(
        'cannot start, because this browser limits the size of a WebAssembly module that is loaded synchronously on ' +
          'the main thread. Use a newer browser, or load regexact in a worker.',
      ),
    );
  }
  if (says('ut of memory')) {
    return new LimitError(
      explain(
        'cannot reserve address space for its WebAssembly memory. The runtime asks for several gigabytes, though it ' +
          'uses little of them. Raise the limit on virtual memory (ulimit -v), or run Node with ' +
          '--disable-wasm-trap-handler.',
      ),
      'MEMORY_LIMIT',
    );
  }
  if (probe(() => new Module(EMPTY_MODULE)) === undefined) {
    return new SavedError(
      explain(
        'cannot start, because this runtime forbids compiling WebAssembly here. Import regexact/regexact.wasm as a ' +
          'precompiled module, and pass it as the option `module`.',
      ),
    );
  }
  return new SavedError(explain('cannot load its WebAssembly module.'));
}
