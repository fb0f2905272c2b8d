// The instance of the tools' module. It is made on first use, and replaced after a trap or to give memory back.
import type { SyntaxErrorKind } from '../../api.js';
import { isOverflow, noWebAssembly, requireLittleEndian } from '../../engine/refusals.js';
import { inflate } from '../../entries/inflate.js';
import { patternError } from '../../errors.js';
import { flagsText } from '../../flags.js';
import { BINARY_LENGTH, DEFLATED_BASE64, DEFLATED_LENGTH } from '../../generated/tools/binary.js';
import newGlue from '../../generated/tools/glue.js';
import { Decoder } from './decoder.js';

/** The functions that the crate in crates/tools exports. */
type Tools = ReturnType<typeof newGlue>;

interface Instance {
  tools: Tools;
  memory: WebAssembly.Memory;
  outOfMemory: WebAssembly.Global;
}

/** What `Source::refusal` in crates/tools/src/values.rs throws. */
interface Refusal {
  source: string;
  flags: number;
  offset: number;
  kind: SyntaxErrorKind;
  cause: string;
}

/** WebAssembly's memory never shrinks, so an instance that has grown beyond this is given up. */
const MAX_KEPT_BYTES = 64 << 20;

let compiled: WebAssembly.Module | undefined;
let idle: Instance | undefined;

function instantiate(): Instance {
  if (typeof WebAssembly === 'undefined') throw noWebAssembly();
  requireLittleEndian();
  try {
    compiled ??= new WebAssembly.Module(inflate(DEFLATED_BASE64, DEFLATED_LENGTH, BINARY_LENGTH));
    const tools = newGlue(Decoder);
    const exports = tools.initSync({ module: compiled });
    const { out_of_memory } = exports as unknown as { out_of_memory: WebAssembly.Global };
    return { tools, memory: exports.memory, outOfMemory: out_of_memory };
  } catch (cause) {
    if (isOverflow(cause)) throw cause;
    throw new Error(`regexact/tools cannot load its WebAssembly module. The runtime says: ${cause}`, { cause });
  }
}

const isRefusal = (thrown: unknown): thrown is Refusal =>
  typeof thrown === 'object' && thrown !== null && 'kind' in thrown && 'source' in thrown;

/** Anything but a trap is the host's own error, such as a full stack, and stays as it is. */
function errorOfFailure(cause: unknown, instance: Instance): unknown {
  if (!(cause instanceof WebAssembly.RuntimeError)) return cause;
  return instance.outOfMemory.value === 1
    ? new RangeError('regexact/tools ran out of memory', { cause })
    : new Error(`regexact/tools has an internal error: its WebAssembly module has trapped (${cause.message})`, {
        cause,
      });
}

/** Runs `work`, which calls one tool with arguments that have been checked. */
export function withTools<Result>(work: (tools: Tools) => Result): Result {
  const instance = idle ?? instantiate();
  // Only a call that ends in order puts it back. The time limit of a `vm` script can end one with no error to catch.
  idle = undefined;
  const keep = () => (idle = instance.memory.buffer.byteLength <= MAX_KEPT_BYTES ? instance : undefined);
  try {
    const result = work(instance.tools);
    keep();
    return result;
  } catch (thrown) {
    if (!isRefusal(thrown)) throw errorOfFailure(thrown, instance);
    keep();
    throw patternError(thrown.source, flagsText(thrown.flags), thrown.offset, thrown.kind, thrown.cause);
  }
}
