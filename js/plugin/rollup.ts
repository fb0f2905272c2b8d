// The plugins for Rollup. Vite's builds use them too.
import path from 'node:path';
import type { Plugin, TransformHook, TransformPluginContext } from 'rollup';
import { rewrite } from '../entries/rewrite.js';
import type { Feature } from './api.js';
import { SCRIPT, isOwnFile, specifierOf, withoutQuery } from './files.js';
import type { Settings } from './options.js';
import { IMPORT_PATCH, REQUIRE_PATCH } from './prologues.js';
import type { Rewritten } from './rewrite.js';
import type { Scan } from './scan.js';
import { AUTO, waitingEntry } from './waiting.js';

const WAITING = '?regexact-waiting';
const PLAIN_SCRIPT = /\.[cm]?js$/;

/** Styles and data hold no literals, and a bundler may hand them over before it has made JavaScript of them. */
export const isData = (id: string): boolean =>
  /\.(?:css|less|sass|scss|styl|stylus|pcss|postcss|sss|json)(?:$|\?)|[?&](?:raw|url)(?:$|&)/.test(id);

/** What a `transform` hook returns, after it has reported whatever went wrong. */
export function resultOf(context: Pick<TransformPluginContext, 'error' | 'warn'>, rewritten: Rewritten) {
  const { output, problem, warning } = rewritten;
  if (problem !== undefined) context.error(problem.message, { line: problem.line, column: problem.column });
  if (warning !== undefined) context.warn(warning);
  return output && { code: output.code, map: output.map.toString() };
}

/** Vite says so of a module for its server, which gets the patch from Node's command line. */
const isForServer = (options: unknown): boolean => (options as { ssr?: boolean } | undefined)?.ssr === true;

/** Rollup's plugin for CommonJS has the host parse each literal, so plain JavaScript is rewritten before it runs. */
export const earlyPlugin = (settings: Settings): Plugin => ({
  name: 'regexact:early',
  transform: {
    order: 'pre',
    handler(code, id) {
      if (isOwnFile(id) || !PLAIN_SCRIPT.test(id)) return undefined;
      const rewritten = rewrite(code, id, settings);
      // Another plugin may yet make JavaScript of it.
      if (rewritten.warning !== undefined) return { meta: { regexact: { isRewritten: false } } };
      return { ...resultOf(this, rewritten), meta: { regexact: { isRewritten: true } } };
    },
  },
});

/** For after other plugins have compiled TypeScript, JSX and components. It also puts the patch into each entry. */
export const lateTransform = (settings: Settings): TransformHook =>
  function (code, id, options?: unknown) {
    if (isOwnFile(id) || isData(id)) return undefined;
    const module = this.getModuleInfo(id);
    const installs = settings.needs === undefined && !isForServer(options) && module?.isEntry;
    if (!installs && module?.meta.regexact?.isRewritten) return undefined;
    // Rolldown, in Vite, reads CommonJS itself. In Rollup a plugin has converted it.
    const keepsCommonJs = 'rolldownVersion' in this.meta;
    const prologue = ({ isCommonJs }: Scan) => (isCommonJs && keepsCommonJs ? REQUIRE_PATCH : IMPORT_PATCH);
    return resultOf(this, rewrite(code, withoutQuery(id), settings, installs ? prologue : undefined));
  };

/** Puts an entry that waits for `regexact/auto` in the place of each script that is an entry. */
export const waitingPlugin = (needs: readonly Feature[]): Plugin => ({
  name: 'regexact:waiting',
  resolveId: {
    order: 'pre',
    async handler(source, importer, options) {
      if (!options.isEntry || isForServer(options)) return undefined;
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
      const from = (target: string) => (path.isAbsolute(file) ? specifierOf(target, path.dirname(file)) : target);
      return waitingEntry(needs, [from(file)], from(AUTO));
    },
  },
});

export const rollupPlugins = (settings: Settings): Plugin[] => [
  earlyPlugin(settings),
  { name: 'regexact', transform: { order: 'post', handler: lateTransform(settings) } },
  ...(settings.needs ? [waitingPlugin(settings.needs)] : []),
];
