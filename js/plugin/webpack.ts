// The plugin for webpack. Its loader does the rewriting.
import path from 'node:path';
import type { Compilation, Compiler, Dependency, EntryNormalized, Module } from 'webpack';
import type { Feature } from './api.js';
import { OWN_REQUEST, isOwnFile, ownFile, requestFor, specifierOf } from './files.js';
import type { Settings } from './options.js';
import { NEEDS_PATCH } from './symbols.js';
import { libraryError, runLater, waitingPage } from './waiting.js';
import type { LoaderOptions } from './webpack-loader.js';
import { keepEnginesInPlace, markLoneWorker } from './webpack-workers.js';

type Entries = Exclude<EntryNormalized, Function>;

const WAITING = 'data:text/javascript;regexact;base64,';

function waitingEntries(entries: Entries, needs: readonly Feature[], context: string): Entries {
  const waiting = Object.entries(entries).map(([name, entry]) => {
    const modules = entry.import;
    if (modules === undefined || modules.every((request) => request.endsWith('.html'))) return [name, entry];
    if (entry.library !== undefined) throw libraryError();
    const from = (request: string) => (path.isAbsolute(request) ? specifierOf(request, context) : request);
    const code = waitingPage(needs, requestFor('polyfill.js'), modules.map(from), runLater);
    return [name, { ...entry, import: [WAITING + Buffer.from(code).toString('base64')] }];
  });
  return Object.fromEntries(waiting);
}

/** The global entry, which runs first in all others, has no name. */
type Name = string | undefined;

const dependenciesOf = ({ entries, globalEntry }: Compilation, name: Name): Dependency[] =>
  (name === undefined ? globalEntry : entries.get(name)!).dependencies;

const modulesOf = ({ moduleGraph }: Compilation, dependencies: Dependency[]): Module[] =>
  dependencies.flatMap((dependency) => moduleGraph.getModule(dependency) ?? []);

function putPatchFirst(compilation: Compilation, name: Name): Promise<void> {
  const { context, webpack } = compilation.compiler;
  // Each entry gets a module of its own. webpack would inline a shared one into one entry, and the others would lack it.
  const patch = webpack.EntryPlugin.createDependency(requestFor(`patch.mjs?${encodeURIComponent(name ?? '*')}`), {
    name,
  });
  // A remote may have no ordinary entry, and then nothing has said how to build one.
  compilation.dependencyFactories.set(patch.constructor as never, compilation.params.normalModuleFactory);
  return new Promise((resolve, reject) => {
    compilation.addEntry(context, patch, { name }, (error) => (error ? reject(error) : resolve()));
    const dependencies = dependenciesOf(compilation, name);
    dependencies.unshift(dependencies.pop()!);
  });
}

/** Why the option `auto` cannot serve an entry with these modules, if it cannot. */
function obstacleToWaiting(compilation: Compilation, name: Name, modules: Module[]): string | undefined {
  const isWaiting = (module: Module): boolean => module.identifier().includes(WAITING);
  if (name !== undefined && !modules.some(isWaiting))
    return `the entry ${name} wait, because a page or a plugin such as Module Federation has added it`;
  const early = new Set(modules.filter((module) => !isWaiting(module)));
  for (const module of early) {
    if (module.buildInfo?.[NEEDS_PATCH])
      return `${module.nameForCondition()} wait, because a plugin has put it before the app's entry`;
    for (const imported of modulesOf(compilation, module.dependencies)) early.add(imported);
  }
  return undefined;
}

/** Pages, Module Federation and other plugins add entries that no option lists. */
async function serveEntries(compilation: Compilation, { needs }: Settings): Promise<void> {
  if (compilation.compiler.isChild()) return;
  for (const name of [undefined, ...compilation.entries.keys()]) {
    const modules = modulesOf(compilation, dependenciesOf(compilation, name));
    if (!modules.some(({ type }) => type.startsWith('javascript/'))) continue;
    if (needs === undefined) await putPatchFirst(compilation, name);
    const obstacle = needs && obstacleToWaiting(compilation, name, modules);
    if (obstacle === undefined) continue;
    const message = `regexact: the option auto cannot make ${obstacle}. Leave out auto`;
    compilation.errors.push(new compilation.compiler.webpack.WebpackError(message));
  }
}

const SCRIPT_NAME = /\.(?:[cm]?[jt]sx?|es6|vue|svelte)$|[\\/][\w-]+$/;

const useLoader = (options: LoaderOptions) => [{ loader: ownFile('webpack-loader.cjs'), options }];

export const webpackPlugin = (settings: Settings) => ({
  apply({ hooks, options }: Compiler): void {
    hooks.normalModuleFactory.tap('regexact', (factory) =>
      factory.hooks.beforeResolve.tap('regexact', (data) => {
        if (data.request.startsWith(OWN_REQUEST)) data.request = ownFile(data.request.slice(OWN_REQUEST.length));
      }),
    );
    // Before `LimitChunkCountPlugin`, as `keepEnginesInPlace` requires.
    hooks.compilation.tap({ name: 'regexact', stage: -1 }, (compilation, { normalModuleFactory }) => {
      normalModuleFactory.hooks.afterResolve.tap('regexact', (data) => markLoneWorker(compilation, data));
      keepEnginesInPlace(compilation);
    });
    // After the plugins that add entries.
    hooks.finishMake.tapPromise({ name: 'regexact', stage: 1000 }, (compilation) =>
      serveEntries(compilation, settings),
    );
    // By then, webpack has filled in its default entry.
    hooks.environment.tap('regexact', () => {
      const { needs } = settings;
      if (needs !== undefined) {
        if (options.output.library !== undefined) throw libraryError();
        const { entry } = options;
        const wait = (entries: Entries) => waitingEntries(entries, needs, options.context!);
        options.entry = typeof entry === 'function' ? async () => wait(await entry()) : wait(entry);
      }
      options.module.rules.push(
        // The app may have said that no module has any.
        { test: isOwnFile, sideEffects: true },
        { enforce: 'post', dependency: 'worker', use: useLoader({ ...settings, isWorker: true }) },
        {
          dependency: { not: ['worker', 'url'] },
          // Not every module: some loaders, such as that of html-webpack-plugin, step aside if there is another.
          oneOf: [{ test: SCRIPT_NAME }, { mimetype: 'text/javascript' }].map((rule) => ({
            ...rule,
            enforce: 'post',
            use: useLoader(settings),
          })),
        },
      );
    });
  },
});
