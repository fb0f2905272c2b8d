// regexact, beside the page. The page runs one of these to search and one to step, so that neither waits for the other.
import { search } from './search.js';
import type { Fields } from './state.js';
import { type StepQuestion, viewOf } from './stepper/walk.js';

addEventListener('message', ({ data }: MessageEvent<Fields | StepQuestion>) =>
  postMessage('place' in data ? viewOf(data) : search(data)),
);
