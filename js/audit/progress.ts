// One line of progress, which only a terminal gets.

const isShown = process.stderr.isTTY && process.env.TERM !== 'dumb';
const ERASE_LINE = '\r\x1b[K';
const PAUSE_MILLISECONDS = 100;

/** Returns the function to tell how many are done. */
export function showProgress(activity: string, total: number): (done: number) => void {
  let shownAt = -Infinity;
  function show(done: number): void {
    if (!isShown || performance.now() - shownAt < PAUSE_MILLISECONDS) return;
    shownAt = performance.now();
    process.stderr.write(`${ERASE_LINE}${activity}: ${done} of ${total}`);
  }
  show(0);
  return show;
}

export function eraseProgress(): void {
  if (isShown) process.stderr.write(ERASE_LINE);
}
