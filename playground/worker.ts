// The browser's own engine, where it can be stopped.
import { type Answer, answerOf } from './answer.js';
import type { State } from './state.js';

function ask({ source, flags, text }: State): Answer {
  try {
    return answerOf(new RegExp(source, flags), text);
  } catch (error) {
    return { failure: (error as Error).name, detail: (error as Error).message };
  }
}

addEventListener('message', ({ data }: MessageEvent<State>) => {
  postMessage('started');
  postMessage(ask(data));
});
