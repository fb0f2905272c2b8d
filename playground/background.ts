// Asks a worker, so that the page never waits. Only the latest question counts.

/** How long the worker may go on with a question that is out of date, before a new worker takes over. */
const PATIENCE_MILLISECONDS = 1000;

export class Background<Question, Reply> {
  readonly #script: string;
  readonly #onReply: (reply: Reply | undefined, question: Question) => void;
  #worker: Worker | undefined;
  #wanted: Question | undefined;
  #asked: Question | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** The reply is undefined if the worker has failed. */
  constructor(script: string, onReply: (reply: Reply | undefined, question: Question) => void) {
    this.#script = script;
    this.#onReply = onReply;
  }

  /** Undefined only withdraws the earlier question. */
  ask(question: Question | undefined): void {
    this.#wanted = question;
    if (this.#asked === undefined) this.#post();
    else this.#timer ??= setTimeout(() => this.#abandon(), PATIENCE_MILLISECONDS);
  }

  #post(): void {
    this.#asked = this.#wanted;
    if (this.#asked !== undefined) (this.#worker ??= this.#start()).postMessage(this.#asked);
  }

  #start(): Worker {
    const worker = new Worker(this.#script);
    worker.addEventListener('message', ({ data }) => worker === this.#worker && this.#settle(data));
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      if (worker === this.#worker) this.#abandon();
    });
    return worker;
  }

  #abandon(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#settle(undefined);
  }

  #settle(reply: Reply | undefined): void {
    const asked = this.#asked;
    clearTimeout(this.#timer);
    this.#asked = this.#timer = undefined;
    if (asked !== this.#wanted) this.#post();
    else if (asked !== undefined) this.#onReply(reply, asked);
  }
}
