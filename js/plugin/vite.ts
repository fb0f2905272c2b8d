// The plugins for Vite: Rollup's for builds and their workers, and one for the development server.
import path from 'node:path';
import type { Plugin as RollupPlugin } from 'rollup';
import type { Plugin, ResolvedConfig } from 'vite';
import type { Feature } from './api.js';
import { type EngineFile, engineFile } from './engine-file.js';
import type { Settings } from './options.js';
import { ENGINE, chunksPlugin } from './rollup-chunks.js';
import { waitingPlugin } from './rollup-waiting.js';
import { earlyPlugin, isData, lateTransform } from './rollup.js';
import { serverPlugin } from './vite-server.js';
import { Workers } from './vite-workers.js';
import { libraryError, waitingPage } from './waiting.js';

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
    return scripts.length > 0 ? { code: `${rest}\n${waitingPage(needs, ENGINE, scripts)}`, map: null } : undefined;
  },
});

/** Lets a page download the engine's file beside its entry, and not after it. */
const preloadPlugin = (engine: EngineFile, configOf: () => ResolvedConfig): Plugin => ({
  name: 'regexact:preload',
  transformIndexHtml(html, { path: page, chunk }) {
    const { base, build, experimental } = configOf();
    const file = engine.nameFor('es');
    if (!build.modulePreload || experimental.renderBuiltUrl || !html.includes('type="module"')) return undefined;
    if (!chunk?.viteMetadata?.importedAssets.has(file)) return undefined;
    const href = base === './' ? path.posix.relative(path.posix.dirname(page), `/${file}`) : base + file;
    return [{ tag: 'link', attrs: { rel: 'modulepreload', crossorigin: true, href }, injectTo: 'head' }];
  },
});

const transformPlugins = (settings: Settings): (Plugin | RollupPlugin)[] => [
  earlyPlugin(settings),
  // Rollup's `order` would put it after Vite's own last steps, which must see the final code.
  { name: 'regexact', enforce: 'post', transform: lateTransform(settings) } as RollupPlugin,
];

const withFields = (plugins: (Plugin | RollupPlugin)[], fields: Partial<Plugin> = {}): Plugin[] =>
  plugins.map((plugin) => Object.assign(plugin as Plugin, fields));

export function vitePlugins(settings: Settings): Plugin[] {
  const { all, needs } = settings;
  let config: ResolvedConfig;
  const folder = () => config.build.assetsDir;
  const engine = engineFile(settings, folder);
  const workers = new Workers();

  function workerPlugins(): Plugin[] {
    // A library's worker is copied alone into the apps that use it.
    const mayShare = config.command === 'build' && !config.build.lib;
    const variant = (isShared: boolean) => {
      const own = isShared ? settings : { all };
      const plugins = [
        chunksPlugin(own, isShared ? engine : engineFile(own, folder), { isShared: () => isShared, isWorker: true }),
        ...(own.needs && config.worker.format === 'es' ? [waitingPlugin(own.needs)] : []),
      ];
      return withFields(plugins, {
        applyToEnvironment: (worker) => isShared === (mayShare && workers.shares(worker.getTopLevelConfig())),
      });
    };
    return [...withFields(transformPlugins(settings)), workers.plugin(), ...variant(true), ...variant(false)];
  }

  const forBrowsers = [
    workers.plugin(),
    chunksPlugin(settings, engine, { isShared: () => workers.isAnySharing }),
    ...(needs ? [waitingPlugin(needs), pagePlugin(needs)] : [preloadPlugin(engine, () => config)]),
  ];
  return [
    {
      name: 'regexact:set-up',
      config: () => ({ worker: { plugins: workerPlugins } }),
      configResolved: (resolved) => void (config = resolved),
    },
    ...withFields(transformPlugins(settings), { apply: 'build' }),
    // A server gets the patch from Node's command line.
    ...withFields(forBrowsers, {
      apply: 'build',
      applyToEnvironment: (environment) => environment.config.consumer === 'client',
    }),
    serverPlugin(settings),
  ];
}
