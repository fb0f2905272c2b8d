// Keeps the state in the address bar, so that the address can be copied at any moment and Back restores earlier work.
import { type State, toFragment } from './state.js';

/** Safari allows 100 changes of the address in 30 seconds. So the page makes a burst at once, and later ones at a pace. */
const BURST = 30;
const PACE_MILLISECONDS = 500;

/** Firefox refuses an address of more than a mebibyte. */
const MAX_LINK = 1_000_000;

let allowance = BURST;
let countedAt = 0;
let unsaved: State | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

const bareAddress = (): string => location.href.split('#')[0];

/** Undefined if browsers would refuse so long a link. */
export function linkTo(state: State): string | undefined {
  const link = bareAddress() + toFragment(state);
  return link.length > MAX_LINK ? undefined : link;
}

function write(method: 'pushState' | 'replaceState', state: State): void {
  allowance--;
  const link = linkTo(state);
  try {
    // What is too long for the address stays in the history entry, where Back and a reload still find it.
    history[method](link === undefined ? toFragment(state) : null, '', link ?? bareAddress());
  } catch {
    // The browser has refused for now. The next change, or leaving the page, tries again.
    unsaved = state;
  }
}

function takeUnsaved(): State | undefined {
  const state = unsaved;
  clearTimeout(timer);
  unsaved = timer = undefined;
  return state;
}

function flush(): void {
  const state = takeUnsaved();
  if (state) write('replaceState', state);
}

export function saveInAddress(state: State): void {
  const now = performance.now();
  allowance = Math.min(BURST, Math.max(0, allowance) + (now - countedAt) / PACE_MILLISECONDS);
  countedAt = now;
  unsaved = state;
  if (allowance >= 1) flush();
  else timer ??= setTimeout(flush, PACE_MILLISECONDS);
}

/** Gives the state a history entry of its own. */
export function pushAddress(state: State): void {
  flush();
  write('pushState', state);
}

/** Calls `open` with the fragment now, and whenever the user goes to another. */
export function followAddress(open: (fragment: string) => void): void {
  const openPresent = (): void => {
    takeUnsaved();
    open(typeof history.state === 'string' ? history.state : location.hash);
  };
  addEventListener('popstate', openPresent);
  openPresent();
}

// To reach the address bar, Back or the browser's own way to share, the user leaves the page first.
addEventListener('blur', flush);
addEventListener('pagehide', flush);
document.addEventListener('visibilitychange', flush);
document.documentElement.addEventListener('mouseleave', flush);
