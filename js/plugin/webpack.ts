// The plugin for webpack. Its loader does the rewriting.
import path from 'node:path';
import type { Compiler, EntryNormalized } from 'webpack';
import { ownFile, specifierOf } from './files.js';
import type { Settings } from './options.js';
import { AUTO, libraryError, waitingEntry } from './waiting.js';
import type { LoaderOptions } from './webpack-loader.js';

type Entries = Exclude<EntryNormalized, Function>;

function withPatch(entries: Entries, { needs }: Settings, context: string): Entries {
  const patched = Object.entries(entries).map(([name, entry]) => {
    const modules = entry.import;
    if (modules === undefined) return [name, entry];
    if (needs === undefined) return [name, { ...entry, import: [ownFile('register.mjs'), ...modules] }];
    if (entry.library !== undefined) throw libraryError();
    const from = (request: string) => (path.isAbsolute(request) ? specifierOf(request, context) : request);
    const code = Buffer.from(waitingEntry(needs, modules.map(from), from(AUTO))).toString('base64');
    return [name, { ...entry, import: [`data:text/javascript;base64,${code}`] }];
  });
  return Object.fromEntries(patched);
}

const useLoader = (options: LoaderOptions) => [{ loader: ownFile('webpack-loader.cjs'), options }];

export const webpackPlugin = (settings: Settings) => ({
  apply({ hooks, options }: Compiler): void {
    // By then, webpack has filled in its default entry.
    hooks.environment.tap('regexact', () => {
      if (settings.needs !== undefined && options.output.library !== undefined) throw libraryError();
      const { entry } = options;
      const patch = (entries: Entries) => withPatch(entries, settings, options.context!);
      options.entry = typeof entry === 'function' ? async () => patch(await entry()) : patch(entry);
      options.module.rules.push(
        // A worker always gets the patch: while it waited for a download, it would lose the messages sent to it.
        { enforce: 'post', dependency: 'worker', use: useLoader({ all: settings.all, installs: true }) },
        {
          enforce: 'post',
          dependency: { not: ['worker', 'url'] },
          test: /\.(?:[cm]?[jt]sx?|vue|svelte)$/,
          use: useLoader(settings),
        },
      );
    });
  },
});
