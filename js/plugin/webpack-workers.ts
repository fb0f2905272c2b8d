// The workers that cannot load a chunk of webpack's. Each holds an engine of its own, and does not wait under `auto`.
import type { Compilation, Dependency, NormalModule, ResolveData } from 'webpack';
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

/** Otherwise webpack splits that engine off, as it does any large module that is shared or is in `node_modules`. */
export function keepEnginesInPlace(compilation: Compilation): void {
  for (const module of compilation.modules)
    if ((module as NormalModule).resource === ownFile('patch-script.js'))
      module.chunkCondition = (chunk, { chunkGraph }) => chunkGraph.getNumberOfEntryModules(chunk) > 0;
  // That leaves an empty chunk, which the worker would still wait for once it is merged into the page's script.
  compilation.hooks.optimizeChunks.tap(
    { name: 'regexact', stage: SPLITTING_STAGE, before: 'LimitChunkCountPlugin' },
    (chunks) => {
      const { chunkGraph } = compilation;
      for (const chunk of chunks) {
        if (!chunk.chunkReason?.includes('split chunk') || chunkGraph.getNumberOfChunkModules(chunk) > 0) continue;
        chunkGraph.disconnectChunk(chunk);
        compilation.chunks.delete(chunk);
      }
    },
  );
}
