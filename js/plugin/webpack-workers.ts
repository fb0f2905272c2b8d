// The workers that cannot load a chunk of webpack's. Each holds an engine of its own, and does not wait under `auto`.
import { createHash } from 'node:crypto';
import type { Compilation, Dependency, ResolveData } from 'webpack';
import { ownFile } from './files.js';

/** In the query of such a worker's entry. */
export const STANDS_ALONE = 'regexact-alone';

const OWN_ENGINE = './.regexact-engine';

/** What that entry imports. Each has a query of its own, because webpack splits off a module that is shared. */
export const ownEngineOf = (entry: string): string =>
  `${OWN_ENGINE}?${createHash('sha256').update(entry).digest('hex').slice(0, 8)}`;

/** Most settings make a worklet the same kind of dependency as a worker, so only the call tells them apart. */
function isWorklet({ moduleGraph }: Compilation, dependency: Dependency): boolean {
  const { loc } = dependency;
  const code = moduleGraph.getParentModule(dependency)?.originalSource()?.source().toString();
  if (code === undefined || !('start' in loc) || loc.end === undefined) return false;
  const lines = code.split(/\r\n|[\n\r\u2028\u2029]/).slice(loc.start.line - 1, loc.end.line);
  lines.push(lines.pop()?.slice(0, loc.end.column) ?? '');
  return lines.join('\n').slice(loc.start.column).includes('addModule');
}

/** That plugin may merge a chunk that a worker needs into the page's own script. */
const limitsChunks = ({ compiler }: Compilation): boolean =>
  compiler.options.plugins.some((plugin) => plugin instanceof compiler.webpack.optimize.LimitChunkCountPlugin);

export function serveLoneWorker(compilation: Compilation, data: ResolveData): void {
  const { request, dependencyType, dependencies } = data;
  // webpack's rules see the name before `!=!`. They would split off a module from `node_modules` too.
  if (request.startsWith(OWN_ENGINE))
    data.request = `regexact.webpack[javascript/auto]!=!${ownFile('patch-script.js')}${request.slice(OWN_ENGINE.length)}`;
  else if (dependencyType === 'worker' && (limitsChunks(compilation) || isWorklet(compilation, dependencies[0])))
    data.request += (request.includes('?') ? '&' : '?') + STANDS_ALONE;
}
