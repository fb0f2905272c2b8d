// The option `auto` in Rollup and in Vite's builds.
import path from 'node:path';
import type { OutputChunk, Plugin } from 'rollup';
import type { Feature } from './api.js';
import { SCRIPT, specifierOf } from './files.js';
import { ENGINE } from './rollup-chunks.js';
import { lostExports, waitingEntry } from './waiting.js';

const WAITING = '?regexact-waiting';

/** Puts an entry that waits in the place of each script that is an entry. */
export const waitingPlugin = (needs: readonly Feature[]): Plugin => ({
  name: 'regexact:waiting',
  resolveId: {
    order: 'pre',
    async handler(source, importer, options) {
      if (!options.isEntry) return undefined;
      const entry = await this.resolve(source, importer, { ...options, isEntry: false, skipSelf: true });
      return entry && !entry.external && SCRIPT.test(entry.id) ? entry.id + WAITING : undefined;
    },
  },
  load: {
    order: 'pre',
    handler(id) {
      if (!id.endsWith(WAITING)) return undefined;
      const file = id.slice(0, -WAITING.length);
      // An entry that another plugin makes up lies in no folder.
      const entry = path.isAbsolute(file) ? specifierOf(file, path.dirname(file)) : file;
      return { code: waitingEntry(needs, ENGINE, entry), moduleSideEffects: true };
    },
  },
  // It is no entry now, and must keep its effects even if the app has said that no module has any.
  transform(_, id) {
    return this.getModuleInfo(id + WAITING) ? { moduleSideEffects: true } : undefined;
  },
  renderStart(_, { preserveEntrySignatures }) {
    if (!preserveEntrySignatures) return;
    for (const id of this.getModuleIds())
      if (this.getModuleInfo(id + WAITING) && this.getModuleInfo(id)?.meta.regexact?.hasExports)
        this.warn(lostExports(id));
  },
  generateBundle: {
    order: 'pre',
    handler(options, bundle) {
      // Rolldown still runs a module late when it has inlined the import.
      if ('rolldownVersion' in this.meta && options.inlineDynamicImports) return;
      const early = new Set(Object.values(bundle).filter((it): it is OutputChunk => it.type === 'chunk' && it.isEntry));
      for (const { fileName, imports, moduleIds } of early) {
        for (const name of imports) if (bundle[name]?.type === 'chunk') early.add(bundle[name]);
        const id = moduleIds.find((it) => this.getModuleInfo(it)?.meta.regexact?.needsPatch);
        if (id === undefined) continue;
        this.error(
          `regexact: with the option auto, ${id} must wait for the polyfill, but its chunk ${fileName} runs first. ` +
            "Keep it apart from the entries and from the bundler's helpers, such as vite/preload-helper, or leave out auto",
        );
      }
    },
  },
});
