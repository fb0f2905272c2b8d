// The preload of `--run`. It installs the patch, and notes each pattern that runs. It never writes a text.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { threadId } from 'node:worker_threads';
import { type Frame, RECORDS_VARIABLE, type Record } from '../audit/records.js';
import { install } from './core.js';
import { framesAbove, isHosts } from './frames.js';
import { optionsOfVariables } from './variable-options.js';

/** A program can make patterns without end. */
const MOST_RECORDS = 50_000;

type Origin = Pick<Record, 'made' | 'caller'>;

/** Undefined if Node's own code is at work. */
function originOfCall(): Origin | undefined {
  const frames = framesAbove(originOfCall).flatMap((frame): Frame[] => {
    const name = frame.getFileName() ?? '';
    const file = name.startsWith('file:') ? fileURLToPath(name) : name;
    const isOurs = path.dirname(file) === __dirname;
    return isOurs || !(path.isAbsolute(file) || isHosts(file))
      ? []
      : [{ file, line: frame.getLineNumber()!, column: frame.getColumnNumber()! }];
  });
  const caller = frames.find(({ file }) => !isHosts(file) && !file.split(path.sep).includes('node_modules')) ?? null;
  return frames.length === 0 || isHosts(frames[0].file) ? undefined : { made: frames[0], caller };
}

function record(folder: string): void {
  const output = path.join(folder, `${process.pid}-${threadId}-${Date.now()}`);
  const { writeFileSync } = fs;
  const [records, origins, copies] = [
    new Map<string, Record | undefined>(),
    new WeakMap<object, Origin | undefined>(),
    new WeakSet<object>(),
  ];
  const [Patched, { prototype }] = [RegExp, RegExp];
  const { exec, [Symbol.split]: split } = prototype;
  const [sourceOf, ...flagGetters] = [
    'source',
    'hasIndices',
    'global',
    'ignoreCase',
    'multiline',
    'dotAll',
    'unicode',
    'unicodeSets',
    'sticky',
  ].map((name) => Object.getOwnPropertyDescriptor(prototype, name)!.get!);
  /** While a note is being taken, and from the start of a `split` until it has made its copy. */
  let [isNoting, isSplitting] = [false, false];

  function write(entry: Record): void {
    try {
      writeFileSync(output, `${JSON.stringify(entry)}\n`, { flag: 'a' });
    } catch {
      // A process that outlives the command has nowhere to write.
    }
  }

  function note(regexp: RegExp, length: number, isSplit: boolean): void {
    const [source, flags] = [
      sourceOf.call(regexp),
      flagGetters.map((get, index) => (get.call(regexp) ? 'dgimsuvy'[index] : '')).join(''),
    ];
    const made = origins.get(regexp)?.made;
    const key = `${isSplit} ${made?.file} ${made?.line} ${made?.column} ${flags}/${source}`;
    if (!records.has(key) && records.size < MOST_RECORDS) {
      const origin = origins.has(regexp) ? origins.get(regexp) : originOfCall();
      records.set(
        key,
        origin && {
          id: records.size,
          source,
          flags,
          ...origin,
          isLiteral: made === undefined,
          isSplit,
          calls: 0,
          longestText: 0,
        },
      );
    }
    const entry = records.get(key);
    // The later searches of a loop over all matches are no calls of their own.
    if (
      entry === undefined ||
      (entry.calls > 0 && length <= entry.longestText && flags.includes('g') && regexp.lastIndex > 0)
    )
      return;
    const calls = ++entry.calls;
    // A process may be killed, so it writes whenever a figure has doubled.
    const isNews = (calls & (calls - 1)) === 0 || length > 2 * entry.longestText;
    entry.longestText = Math.max(entry.longestText, length);
    if (isNews) write(Object.assign(entry, { caller: entry.caller ?? originOfCall()?.caller ?? null }));
  }

  function watch(regexp: RegExp, text: string, isSplit: boolean): void {
    if (isNoting || !(regexp instanceof Patched) || copies.has(regexp)) return;
    isNoting = true;
    try {
      note(regexp, text.length, isSplit);
    } finally {
      isNoting = false;
    }
  }

  function noteMade<Made extends object>(regexp: Made, given: unknown): Made {
    if (isSplitting) copies.add(regexp);
    // The copy that `matchAll` makes is of the same place as its original.
    else if (regexp !== given && !isNoting) origins.set(regexp, origins.get(given as object) ?? originOfCall());
    isSplitting = false;
    return regexp;
  }

  const Watched: RegExpConstructor = new Proxy(Patched, {
    apply: (target, _, given) =>
      given[0] instanceof Patched && given[1] === undefined ? given[0] : noteMade(target(given[0], given[1]), given[0]),
    construct: (target, given, newTarget) =>
      noteMade(Reflect.construct(target, given, newTarget === Watched ? target : newTarget), given[0]),
    // The legacy properties accept only the constructor itself.
    get: (target, key, receiver) =>
      Reflect.get(target, key, receiver === Watched && typeof key === 'string' ? target : receiver),
    set: (target, key, value, receiver) => Reflect.set(target, key, value, receiver === Watched ? target : receiver),
  });
  Object.assign(prototype, {
    constructor: Watched,
    exec(this: RegExp, string: unknown) {
      const text = `${string}`;
      watch(this, text, false);
      return exec.call(this, text);
    },
    [Symbol.split](this: RegExp, string: unknown, limit?: number) {
      const text = `${string}`;
      watch(this, text, true);
      isSplitting = true;
      try {
        return split.call(this, text, limit);
      } finally {
        isSplitting = false;
      }
    },
  });
  globalThis.RegExp = Watched;
  process.on('exit', () => records.forEach((entry) => entry && write(entry)));
}

const folder = process.env[RECORDS_VARIABLE];
if (folder !== undefined) {
  install(optionsOfVariables());
  record(folder);
}
