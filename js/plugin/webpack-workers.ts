// The workers that cannot load a chunk of webpack's. Each holds an engine of its own, and does not wait under `auto`.
import type { Chunk, Compilation, Dependency, Module, ResolveData } from 'webpack';
import { ownFile } from './files.js';

/** When webpack splits and merges chunks. */
const SPLITTING_STAGE = 10;

/** Without the parser's option `worklet`, it is the same kind of dependency as a worker, and only the call tells them apart. */
function isWorklet({ moduleGraph }: Compilation, dependency: Dependency): boolean {
  const { loc, type } = dependency;
  if (type.startsWith('Worklet')) return true;
  const code = moduleGraph.getParentModule(dependency)?.originalSource()?.source().toString();
  if (code === undefined || !('start' in loc) || loc.end === undefined) return false;
  const lines = code.split(/\r\n|[\n\r\u2028\u2029]/).slice(loc.start.line - 1, loc.end.line);
  lines.push(lines.pop()?.slice(0, loc.end.column) ?? '');
  return lines.join('\n').slice(loc.start.column).includes('addModule');
}

/** That plugin may merge a chunk that a worker needs into the page's own script. */
const limitsChunks = ({ compiler }: Compilation): boolean =>
  compiler.options.plugins.some((plugin) => plugin instanceof compiler.webpack.optimize.LimitChunkCountPlugin);

/** Tells our loader that the worker's entry stands alone. */
export function markLoneWorker(compilation: Compilation, data: ResolveData): void {
  const { dependencyType, dependencies, createData } = data;
  if (dependencyType !== 'worker') return;
  if (!limitsChunks(compilation) && !dependencies.some((it) => isWorklet(compilation, it))) return;
  createData.loaders = createData.loaders?.map((use) =>
    use.loader === ownFile('webpack-loader.cjs')
      ? { ...use, options: { ...(use.options as object), standsAlone: true } }
      : use,
  );
  // webpack knows a module by this text, in its cache too.
  createData.request = `regexact-alone!${createData.request}`;
}

/**
 * Hides those engines while webpack splits chunks, as it would move any large module that is in `node_modules`.
 * Call it after `SplitChunksPlugin` has tapped the compilation, and before the plugins that merge chunks have.
 */
export function keepEnginesInPlace(compilation: Compilation): void {
  const { optimizeChunks } = compilation.hooks;
  const hidden: [Chunk, Module][] = [];
  optimizeChunks.tap({ name: 'regexact', stage: SPLITTING_STAGE - 1 }, () => {
    const { chunkGraph, modules } = compilation;
    const engine = ownFile('patch-script.js');
    for (const module of modules) {
      if (module.nameForCondition() !== engine) continue;
      for (const chunk of chunkGraph.getModuleChunks(module)) {
        chunkGraph.disconnectChunkAndModule(chunk, module);
        hidden.push([chunk, module]);
      }
    }
  });
  optimizeChunks.tap({ name: 'regexact', stage: SPLITTING_STAGE }, () => {
    for (const [chunk, module] of hidden.splice(0)) compilation.chunkGraph.connectChunkAndModule(chunk, module);
  });
}
