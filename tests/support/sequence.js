// A seeded program whose work must grow in proportion to `size`: a few activities, which take turns call by call.

/** Returns a digest of all its results, and their number. It refers to nothing outside, so its text can run in any process. */
export async function runSequence({ seed, size, make, collect, first }) {
  const below = (limit) => Math.floor((((seed = Math.imul(seed, 1103515245) + 12345) >>> 0) / 2 ** 32) * limit);
  const pick = (items) => items[below(items.length)];
  const flat = (text) => Buffer.from(text).toString();
  const fill = (piece) => piece.repeat(Math.ceil(size / piece.length));
  const mark = (number) => number.toString(2).padStart(5, '0');

  let activities = 0;

  /** Texts that are hard to tell apart, in several ways. */
  function textsOf(piece, end) {
    const padding = 50 * ++activities;
    const likeness = pick([
      // Equal copies: see `counted-texts.js`. Each activity has a length of its own.
      (number) => fill(piece) + end.padEnd(padding, '.') + String.fromCharCode(0x0e + number),
      (number) => fill(piece) + end + mark(number),
      (number) => fill(piece) + end + mark(1 << (number % 5)) + fill('.') + mark(number),
      (number) => fill(piece) + piece.repeat(number) + end,
    ]);
    return Array.from({ length: pick([1, 2, 3, 9, 14]) }, (_, number) => flat(likeness(number)));
  }

  /** One object for all texts, one for each, or a new one for each call, as a literal is. */
  function objectsOf(source, flags) {
    const [own, kind] = [[], below(3)];
    return (number) => (kind === 2 ? make(source, flags) : (own[kind * number] ??= make(source, flags)));
  }

  const execAt = (regexp, text, lastIndex) => Object.assign(regexp, { lastIndex }).exec(text);

  const ACTIVITIES = [
    function readInStep() {
      const [source, piece] = pick([
        ['[a-z]+', 'word 123 '],
        ['(?<=^|\\n)(\\d+) .*', '7 started a job\n'],
        ['\\p{L}+', 'слово ж 1, '],
      ]);
      const [texts, objectFor] = [textsOf(piece, '.'), objectsOf(source, 'gu')];
      return (function* () {
        const starts = texts.map(() => 0);
        for (let round = 0; round < size / piece.length; round++) {
          for (const [number, text] of texts.entries()) {
            const match = execAt(objectFor(number), text, starts[number]);
            starts[number] = match.index + match[0].length;
            yield match;
          }
        }
      })();
    },

    /** Each call reads to the end of its text, unless the memo table has lasted. */
    function lookFarAhead() {
      const [texts, objectFor, isBackward] = [textsOf('a', 'b'), objectsOf('a(?=(?:a|c)*b)', 'y'), below(3) === 0];
      return (function* () {
        for (let at = 0; at < size; at += 4) {
          for (const [number, text] of texts.entries())
            yield execAt(objectFor(number), text, isBackward ? size - 1 - at : at);
        }
      })();
    },

    /** A loop that needs its memo table, with calls of the same pattern on the same text between its steps. */
    function searchWithinLoop() {
      const [text, regexp] = [flat(`x${fill('a')}b`), make('x|a(?=(?:a|cd)*b)', 'g')];
      const between = pick([
        () => text.search(regexp),
        () => execAt(regexp, text, 0),
        () => text.split(regexp, 1),
        (at) => execAt(regexp, text, at >> 1),
        () => execAt(regexp, text, text.length - 3),
        () => text.matchAll(Object.assign(regexp, { lastIndex: 0 })).next(),
      ]);
      const iterator = below(2) === 0 ? text.matchAll(regexp) : undefined;
      return (function* () {
        for (let at = 0; at < size / 4; at++) {
          yield iterator?.next().value ?? execAt(regexp, text, at);
          between(at);
        }
      })();
    },

    function sliceOffTheStart() {
      const [texts, token] = [textsOf('token ', '.'), make('^\\w+ ', '')];
      const other = make(pick(['(?=^\\w+:)\\w', '(?<=^.?)=', '^(?:if|else)\\b']), '');
      return (function* () {
        for (let round = 0; round < size / 6; round++) {
          for (const number of texts.keys()) {
            yield other.exec(texts[number]);
            texts[number] = texts[number].slice(token.exec(texts[number])[0].length);
          }
        }
      })();
    },

    function sliceOffTheEnd() {
      const last = make(pick(['(?:words|items); $', '(\\w+); $', '\\w+(?=;\\s*$)', '\\w+!$']), '');
      const whole = flat(fill('some words; '));
      return (function* () {
        for (let text = whole; text !== ''; text = text.slice(0, -12)) yield last.exec(text);
      })();
    },

    function jumpAbout() {
      const [[text], word, stride] = [textsOf('word 123 ', '.'), make('\\b\\w+', 'g'), pick([7919, 104_729])];
      return (function* () {
        for (let round = 0; round < size / 4; round++) yield execAt(word, text, (round * stride) % size);
      })();
    },

    function useManyPatterns() {
      const count = pick([3, 60, Infinity]);
      return (function* () {
        for (let round = 0; round < size / 16; round++) yield make(`n${round % count}(\\d?)`, '').exec(`n${round}`);
      })();
    },
  ];

  // Every choice is made here, so that a seed gives the same program at any size.
  const running = new Set(
    Array.from({ length: 1 + below(3) }, (_, index) =>
      (index ? pick(ACTIVITIES) : ACTIVITIES.at(first % ACTIVITIES.length))(),
    ),
  );
  const [burst, collects] = [pick([1, 1, 5]), below(3) === 0];
  let [digest, calls] = [0, 0];
  for (let round = 1; running.size > 0; round++) {
    for (const activity of running) {
      for (let call = 0; call < burst; call++, calls++) {
        const { done, value } = activity.next();
        if (done) running.delete(activity);
        else digest = (Math.imul(digest, 31) + (value ? value.index + 7 * value.join().length : -1)) | 0;
      }
    }
    if (collects && round % (size / 20) === 0 && round <= size / 5) await collect();
  }
  return { digest, calls };
}
