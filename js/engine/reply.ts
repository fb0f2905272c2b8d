import { append, fromCharCode } from '../intrinsics.js';

/** Reads what `crates/engine/src/reply.rs` has written. It is good until the next call into the module. */
export class Reply {
  readonly #words: Int32Array;
  #next: number;

  constructor(words: Int32Array, start: number) {
    this.#words = words;
    this.#next = start;
  }

  number(): number {
    return this.#words[this.#next++];
  }

  list<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.number(); count > 0; count--) append(items, read());
    return items;
  }

  numbers(): number[] {
    return this.list(() => this.number());
  }

  text(): string {
    let text = '';
    for (let count = this.number(); count > 0; count--) text += fromCharCode(this.number());
    return text;
  }
}
