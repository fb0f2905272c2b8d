// Where a search leaves its match, and the *batch* of further ones that it has found ahead: see `src/search/batch.rs`.
import { SavedInt32Array } from '../intrinsics.js';
import type { Searcher } from './patterns.js';

let words: Int32Array = new SavedInt32Array(0);

/**
 * The start and the end of each group, from the index that `search` returned. `NONE` ends a group that has not matched.
 * They are good until the next search.
 */
export const matchWords = (): Int32Array => words;

/** For when the engine's memory has moved. */
export function useWords(view: Int32Array): void {
  words = view;
}

/** Only `search` reads it. Whatever may overwrite its words, or change what a search would say, drops it. */
export const batch = {
  /** Undefined while there is none. */
  searcher: undefined as Searcher | undefined,
  subject: '',
  /** The index of its first word, and of that which holds the next start. */
  first: 0,
  next: 0,
  /** How many matches were asked for. */
  room: 0,
};

export function dropBatch(): void {
  batch.searcher = undefined;
  batch.subject = '';
}
