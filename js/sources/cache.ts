// Remembers what has been worked out from some content. It is only a cache: whatever goes wrong with it costs only time.
//
// Entries are lines in 256 files. A line is added in one write, so many processes can share the files. Each line has a
// checksum, so a damaged one counts as missing.
import fs from 'node:fs';
import path from 'node:path';

/** A digest of all the code whose results are cached. */
declare const BUILD: string;

/** A file that has grown beyond this starts anew. */
const LARGEST_FILE = 1 << 20;
const CHECKSUM_LENGTH = 8;

let crypto: typeof import('node:crypto') | undefined;

/** Loading the module takes milliseconds, so that waits until there is something to digest. */
const sha1 = () => (crypto ??= require('node:crypto') as typeof import('node:crypto')).createHash('sha1');

/** `kind` says what is worked out from the content. A text is read as UTF-8, so it must have no lone surrogate that matters. */
export const keyOf = (kind: string, content: string | Uint8Array): string =>
  sha1().update(`${BUILD} ${kind}\n`).update(content).digest('hex');

const checksumOf = (key: string, json: string): string => keyOf(key, json).slice(0, CHECKSUM_LENGTH);

/** In the nearest `node_modules`, or else in the one that holds this package. */
function defaultFolder(): string | undefined {
  for (const start of [process.cwd(), __dirname.includes('node_modules') ? __dirname : process.cwd()]) {
    for (let folder = start, below; folder !== below; [below, folder] = [folder, path.dirname(folder)])
      if (fs.existsSync(path.join(folder, 'node_modules')))
        return path.join(folder, 'node_modules', '.cache', 'regexact');
  }
  return undefined;
}

export class Cache {
  readonly folder = process.env.REGEXACT_CACHE?.trim() ? path.resolve(process.env.REGEXACT_CACHE) : defaultFolder();
  /** Why it could not be written, if so. */
  failure: string | undefined =
    this.folder === undefined ? 'there is no node_modules, and REGEXACT_CACHE is not set' : undefined;
  readonly #files = new Map<string, string>();

  #linesOf(name: string): string {
    if (!this.#files.has(name)) {
      try {
        this.#files.set(name, fs.readFileSync(path.join(this.folder!, name), 'utf8'));
      } catch {
        this.#files.set(name, '');
      }
    }
    return this.#files.get(name)!;
  }

  get<Value>(key: string): Value | undefined {
    const lines = this.#linesOf(key.slice(0, 2));
    const at = lines.lastIndexOf(`\n${key}`);
    if (at < 0) return undefined;
    const start = at + 1 + key.length + CHECKSUM_LENGTH;
    const json = lines.slice(start, lines.indexOf('\n', start));
    return lines.slice(start - CHECKSUM_LENGTH, start) === checksumOf(key, json) ? JSON.parse(json) : undefined;
  }

  set(key: string, value: unknown): void {
    const [name, json] = [key.slice(0, 2), JSON.stringify(value)];
    const [line, earlier] = [`\n${key}${checksumOf(key, json)}${json}\n`, this.#linesOf(name)];
    const isFull = earlier.length > LARGEST_FILE;
    this.#files.set(name, isFull ? line : earlier + line);
    if (this.failure !== undefined) return;
    try {
      if (earlier === '') fs.mkdirSync(this.folder!, { recursive: true });
      fs.writeFileSync(path.join(this.folder!, name), line, { flag: isFull ? 'w' : 'a' });
    } catch (error) {
      this.failure = (error as Error).message;
    }
  }
}
