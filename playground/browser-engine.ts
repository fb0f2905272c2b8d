import type { Answer } from './answer.js';
import type { Fields } from './state.js';

const TIME_LIMIT_SECONDS = 2;
export const GAVE_UP = 'gave up';

let idle: Worker | undefined;
let cancel: (() => void) | undefined;

/** Asks the browser's own engine. A later question cancels this one, which then gets no reply. */
export function askBrowser(fields: Fields, reply: (answer: Answer) => void): void {
  cancel?.();
  const worker = idle ?? new Worker('worker.js');
  const listening = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stop = (isReusable: boolean, answer?: Answer): void => {
    clearTimeout(timer);
    listening.abort();
    if (!isReusable) worker.terminate();
    [idle, cancel] = [isReusable ? worker : undefined, undefined];
    if (answer) reply(answer);
  };
  [idle, cancel] = [undefined, () => stop(false)];

  const giveUp = () => stop(false, { failure: GAVE_UP, detail: `no answer within ${TIME_LIMIT_SECONDS} seconds` });
  const onMessage = ({ data }: MessageEvent<Answer | 'started'>): void => {
    if (data === 'started') timer = setTimeout(giveUp, 1000 * TIME_LIMIT_SECONDS);
    else stop(true, data);
  };
  const onError = () => stop(false, { failure: 'not asked', detail: 'the worker could not be started' });
  worker.addEventListener('message', onMessage, { signal: listening.signal });
  worker.addEventListener('error', onError, { signal: listening.signal });
  worker.postMessage(fields);
}
