// Clean-ups that run however the command ends. Its children are in groups of their own, so Ctrl+C does not reach them.

const pending = new Set<() => void>();
let isListening = false;

function cleanUp(): void {
  for (const action of [...pending].toReversed()) action();
}

/** Returns the function that cancels it. */
export function atExit(action: () => void): () => void {
  if (!isListening) {
    isListening = true;
    process.on('exit', cleanUp);
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
      process.once(signal, () => {
        cleanUp();
        process.kill(process.pid, signal);
      });
  }
  pending.add(action);
  return () => void pending.delete(action);
}
