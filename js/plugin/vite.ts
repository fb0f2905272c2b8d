// The plugins for Vite: Rollup's for builds and their workers, and one for the development server.
import type { Plugin } from 'vite';
import type { Feature } from './api.js';
import type { Settings } from './options.js';
import { earlyPlugin, isData, lateTransform, waitingPlugin } from './rollup.js';
import { serverPlugin } from './vite-server.js';
import { libraryError, waitingEntry } from './waiting.js';

/** Vite makes a module of a page, with a line such as this for each of its scripts and styles. */
const IMPORT_LINE = /^import (".*");?$/gm;

/** Makes the scripts of a page wait. Its styles need not. */
const pagePlugin = (needs: readonly Feature[]): Plugin => ({
  name: 'regexact:page',
  enforce: 'post',
  configResolved({ build }) {
    if (build.lib) throw libraryError();
  },
  transform(code, id) {
    if (!id.endsWith('.html') || !this.getModuleInfo(id)?.isEntry) return undefined;
    const scripts: string[] = [];
    const rest = code.replace(IMPORT_LINE, (line, quoted: string) => {
      const specifier: string = JSON.parse(quoted);
      if (isData(specifier) || specifier === 'vite/modulepreload-polyfill') return line;
      scripts.push(specifier);
      return '';
    });
    return scripts.length > 0 ? { code: `${rest}\n${waitingEntry(needs, scripts)}`, map: null } : undefined;
  },
});

function buildPlugins(settings: Settings): Plugin[] {
  const { needs } = settings;
  const plugins = [
    earlyPlugin(settings),
    // Rollup's `order` would put it after Vite's own last steps, which must see the import of the patch.
    { name: 'regexact', enforce: 'post', transform: lateTransform(settings, needs === undefined) },
    ...(needs ? [waitingPlugin(needs), pagePlugin(needs)] : []),
  ];
  return plugins.map((plugin) => Object.assign(plugin as Plugin, { apply: 'build' }));
}

export const vitePlugins = (settings: Settings): Plugin[] => [
  ...buildPlugins(settings),
  // A worker always gets the patch: while it waited for a download, it would lose the messages sent to it.
  { name: 'regexact:workers', config: () => ({ worker: { plugins: () => buildPlugins({ all: settings.all }) } }) },
  serverPlugin(settings),
];
