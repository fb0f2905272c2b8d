// The plugin for webpack. Its loader does the rewriting.
import path from 'node:path';
import type { Compilation, Compiler, EntryNormalized, Module } from 'webpack';
import type { Feature } from './api.js';
import { OWN_REQUEST, ownFile, requestFor, specifierOf } from './files.js';
import type { Settings } from './options.js';
import { libraryError, waitingPage } from './waiting.js';
import type { LoaderOptions } from './webpack-loader.js';

type Entries = Exclude<EntryNormalized, Function>;

const WAITING = 'data:text/javascript;regexact;base64,';

function waitingEntries(entries: Entries, needs: readonly Feature[], context: string): Entries {
  const waiting = Object.entries(entries).map(([name, entry]) => {
    const modules = entry.import;
    if (modules === undefined || modules.every((request) => request.endsWith('.html'))) return [name, entry];
    if (entry.library !== undefined) throw libraryError();
    const from = (request: string) => (path.isAbsolute(request) ? specifierOf(request, context) : request);
    const code = waitingPage(needs, requestFor('polyfill.js'), modules.map(from));
    return [name, { ...entry, import: [WAITING + Buffer.from(code).toString('base64')] }];
  });
  return Object.fromEntries(waiting);
}

/** Each entry that runs JavaScript, with its modules. Pages and Module Federation add entries that no option lists. */
function scriptEntries({ entries, moduleGraph }: Compilation): [name: string, modules: Module[]][] {
  return [...entries].flatMap(([name, { dependencies }]) => {
    const modules = dependencies.flatMap((dependency) => moduleGraph.getModule(dependency) ?? []);
    return modules.some(({ type }) => type.startsWith('javascript/')) ? [[name, modules]] : [];
  });
}

function putPatchFirst(compilation: Compilation, name: string): Promise<void> {
  const { context, webpack } = compilation.compiler;
  const patch = webpack.EntryPlugin.createDependency(requestFor('patch.mjs'), { name });
  // A remote may have no ordinary entry, and then nothing has said how to build one.
  compilation.dependencyFactories.set(patch.constructor as never, compilation.params.normalModuleFactory);
  return new Promise((resolve, reject) => {
    compilation.addEntry(context, patch, { name }, (error) => (error ? reject(error) : resolve()));
    const { dependencies } = compilation.entries.get(name)!;
    dependencies.unshift(dependencies.pop()!);
  });
}

async function serveEntries(compilation: Compilation, { needs }: Settings): Promise<void> {
  if (compilation.compiler.isChild()) return;
  for (const [name, modules] of scriptEntries(compilation)) {
    if (needs === undefined) await putPatchFirst(compilation, name);
    else if (!modules.some((module) => module.identifier().includes(WAITING))) {
      const message = `regexact: the option auto cannot make the entry ${name} wait, because a page or a plugin such as Module Federation has added it. Leave out auto`;
      compilation.errors.push(new compilation.compiler.webpack.WebpackError(message));
    }
  }
}

const useLoader = (options: LoaderOptions) => [{ loader: ownFile('webpack-loader.cjs'), options }];

export const webpackPlugin = (settings: Settings) => ({
  apply({ hooks, options }: Compiler): void {
    hooks.normalModuleFactory.tap('regexact', (factory) =>
      factory.hooks.beforeResolve.tap('regexact', (data) => {
        if (data.request.startsWith(OWN_REQUEST)) data.request = ownFile(data.request.slice(OWN_REQUEST.length));
      }),
    );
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
        { enforce: 'post', dependency: 'worker', use: useLoader({ ...settings, isWorker: true }) },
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
