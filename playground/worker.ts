// The browser's own engine, where it can be stopped.
import { type Answer, answerOf } from './answer.js';
import type { Fields } from './state.js';

function ask({ source, flags, text }: Fields): Answer {
  try {
    return answerOf(new RegExp(source, flags), text);
  } catch (error) {
    return { failure: (error as Error).name, detail: (error as Error).message };
  }
}

addEventListener('message', ({ data }: MessageEvent<Fields>) => {
  postMessage('started');
  postMessage(ask(data));
});
