// Decides which of a Vite app's workers load the engine's file, and which must hold the engine.
import type { Plugin, ResolvedConfig } from 'vite';
import { withoutQuery } from './files.js';

/** An inline worker has no address to load a file from. With `url`, the script may be a worklet, which cannot load one. */
const STANDS_ALONE = /[?&](?:shared)?worker&(?:inline|url)\b|[?&](?:inline|url)&(?:shared)?worker\b/;

export class Workers {
  /** For each worker's file that has been seen, whether it shares. Vite bundles a file once, however it is imported. */
  readonly #shares = new Map<string, boolean>();

  get isAnySharing(): boolean {
    return [...this.#shares.values()].includes(true);
  }

  /** `config` is that of the worker's own build. */
  shares(config: ResolvedConfig): boolean {
    const file = (config as ResolvedConfig & { bundleChain: string[] }).bundleChain.at(-1)!;
    if (!this.#shares.has(file)) this.#shares.set(file, true);
    return this.#shares.get(file)!;
  }

  /** It sees the import of a worker before Vite bundles that worker. */
  plugin(): Plugin {
    const shares = this.#shares;
    return {
      name: 'regexact:workers',
      enforce: 'pre',
      load(id) {
        if (!STANDS_ALONE.test(id)) return;
        const file = withoutQuery(id);
        if (shares.get(file))
          this.error(
            `regexact: ${file} is imported both as a plain worker, and with inline or url. Give each its own file`,
          );
        shares.set(file, false);
      },
    };
  }
}
