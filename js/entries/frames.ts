// The stack, as a list of places.

const MAX_FRAMES = 100;
/** How Node, Deno and Bun name their own code. */
const HOST_PREFIXES = ['node:', 'ext:', 'bun:', 'internal:', '[native code]'];

export const isHosts = (file: string): boolean =>
  file === 'native' || HOST_PREFIXES.some((prefix) => file.startsWith(prefix));

/** The program's own settings for stack traces are put back. */
export function framesAbove(callee: Function): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Error.prepareStackTrace = (_, frames) => frames;
    Error.stackTraceLimit = MAX_FRAMES;
    const holder = { stack: [] };
    Error.captureStackTrace(holder, callee);
    return holder.stack;
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
    Error.stackTraceLimit = stackTraceLimit;
  }
}
