const PERIOD_MS = 250;

const startTimer = typeof setTimeout === 'function' ? setTimeout : undefined;
let waiting = false;

/** Runs `work` a little later, and again for as long as it returns true. It keeps no process alive. */
export function whenIdle(work: () => boolean): void {
  if (waiting || startTimer === undefined) return;
  try {
    const timer = startTimer(() => {
      waiting = false;
      if (work()) whenIdle(work);
    }, PERIOD_MS);
    waiting = true;
    timer.unref?.();
  } catch {
    // Some runtimes allow no timer outside a request. Subjects still age as others are copied.
  }
}
