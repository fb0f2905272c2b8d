// The code that makes an app wait for the engine. It imports nothing statically, so no other chunk can run before it.
import type { Feature } from './api.js';
import { FEATURES } from './features.js';
import { STARTED, globalNamed } from './symbols.js';

/** An expression. Without `needs`, the engine is always wanted. */
export function isWanted(needs?: readonly Feature[]): string {
  if (needs === undefined) return 'true';
  const patterns = JSON.stringify(needs.map((name) => FEATURES[name]));
  return `${patterns}.some((pattern) => { try { return !new RegExp(...pattern); } catch { return true; } })`;
}

/**
 * A worker loses the messages that come before it has a listener. This expression holds them, and gives a function
 * that delivers them in a later task, by when the code that is about to run has added its listeners.
 */
const HOLD = `(() => {
  if (typeof importScripts !== 'function') return () => {};
  const types = ['message', 'messageerror', 'connect'], held = [];
  const hold = (event) => { event.stopImmediatePropagation(); held.push(new MessageEvent(event.type, event)); };
  for (const type of types) addEventListener(type, hold);
  return () => void setTimeout(() => {
    for (const type of types) removeEventListener(type, hold);
    for (const event of held.splice(0)) dispatchEvent(event);
  });
})()`;

export const importLater = (specifier: string): string => `import(${JSON.stringify(specifier)})`;

/** For webpack, which can keep a module in the same chunk, and yet run it later. */
export const runLater = (specifier: string): string =>
  `import(/* webpackMode: "eager" */ ${JSON.stringify(specifier)})`;

/** If the download fails, `run` still runs, on the host's engine, and the error is reported. */
const afterPolyfill = (needs: readonly Feature[], polyfill: string, run: string): string =>
  `globalThis.regexactNeeds = ${JSON.stringify(needs)};
(${isWanted(needs)} ? ${importLater(polyfill)} : Promise.resolve()).finally(() => ${run});\n`;

/**
 * An entry that runs the app's own entries in turn, once the polyfill is there or is not needed. A top-level `await`
 * would not do: it holds back only the modules that import it, and not their other imports.
 */
export function waitingPage(
  needs: readonly Feature[],
  polyfill: string,
  entries: string[],
  later = importLater,
): string {
  const [first, ...rest] = entries.map(later);
  return afterPolyfill(needs, polyfill, first + rest.map((next) => `.then(() => ${next})`).join(''));
}

/** For the top of each chunk that `waitingEntry` may load. Its import ends too late for code that awaits a message. */
export const SAY_STARTED = `${globalNamed(STARTED)}?.();`;

/** The same for an entry that may be a worker. */
export function waitingEntry(needs: readonly Feature[], polyfill: string, entry: string): string {
  const run = `(${globalNamed(STARTED)} = release, ${importLater(entry)}.finally(release))`;
  return `const release = ${HOLD};\n${afterPolyfill(needs, polyfill, run)}`;
}

export function waitingWebpackWorker(needs: readonly Feature[], polyfill: string, entry: string): string {
  const run = `(release(), ${runLater(entry)})`;
  return `const release = ${HOLD};\n${afterPolyfill(needs, polyfill, run)}`;
}

/** For a development server, where every module can import this one. */
export const waitingModule = (needs: readonly Feature[], polyfill: string): string =>
  `globalThis.regexactNeeds = ${JSON.stringify(needs)};
if (${isWanted(needs)}) {
  const release = ${HOLD};
  await ${importLater(polyfill)}.catch((error) => void Promise.reject(error)).finally(release);
}\n`;

/**
 * What goes before and after the code of a worker that is one plain script. The app may start that script as a module,
 * where `importScripts` throws, or as a classic worker, which cannot have a static import.
 */
export const aroundWorker = (needs: readonly Feature[] | undefined, engine: string): [string, string] => [
  `((run) => {
  try {
    if (${isWanted(needs)}) importScripts(${JSON.stringify(engine)});
  } catch {
    const release = ${HOLD};
    return void ${importLater(engine)}.finally(() => (release(), queueMicrotask(run)));
  }
  run();
})(() => {`,
  '});',
];

/** Not an error, because an app's entry may export what nobody imports. */
export const lostExports = (file: string): string =>
  `regexact: with the option auto, the entry ${file} loses its exports. If other code imports them, leave out auto`;

export const libraryError = (): Error =>
  new Error('regexact: the option auto is for apps, not libraries: an entry that waits cannot export anything');
