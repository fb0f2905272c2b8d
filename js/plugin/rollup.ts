// The plugins for Rollup. Vite's builds use them too.
import path from 'node:path';
import type { Plugin, TransformHook, TransformPluginContext } from 'rollup';
import { rewrite } from '../entries/rewrite.js';
import type { Feature } from './api.js';
import { SCRIPT, isOwnFile, specifierOf, withoutQuery } from './files.js';
import type { Settings } from './options.js';
import { IMPORT_PATCH, REQUIRE_PATCH } from './prologues.js';
import type { Rewritten } from './rewrite.js';
import type { Outline } from '../sources/literals.js';
import { AUTO, waitingEntry } from './waiting.js';

const WAITING = '?regexact-waiting';
const PATCHED = '?regexact-patched';
const ENTRY = 'regexact:entry';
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

/** For after other plugins have compiled TypeScript, JSX and components. For Vite, it also patches each entry. */
export const lateTransform = (settings: Settings, patchesEntries: boolean): TransformHook =>
  function (code, id, options?: unknown) {
    if (isOwnFile(id) || isData(id)) return undefined;
    const module = this.getModuleInfo(id);
    const installs = patchesEntries && !isForServer(options) && module?.isEntry;
    if (!installs && module?.meta.regexact?.isRewritten) return undefined;
    // Rolldown, in Vite, reads CommonJS itself. In older versions of Vite, a plugin has converted it.
    const keepsCommonJs = 'rolldownVersion' in this.meta;
    const prologue = ({ isCommonJs }: Outline) => (isCommonJs && keepsCommonJs ? REQUIRE_PATCH : IMPORT_PATCH);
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

/**
 * Puts a module in the place of each entry that imports the patch, and then the entry. A transform could not do this:
 * the plugin for CommonJS has an entry transformed before Rollup has marked it as one. These modules keep their
 * side effects, even if the app has told Rollup that none has any.
 */
const patchingPlugin: Plugin = {
  name: 'regexact:patching',
  // The plugin for CommonJS wraps our files in modules whose names start with U+0000.
  transform: (_, id) => (isOwnFile(id.replace('\0', '')) ? { moduleSideEffects: true } : undefined),
  resolveId: {
    order: 'pre',
    async handler(source, importer, options) {
      if (source === ENTRY) return importer!.slice(0, -PATCHED.length);
      if (!options.isEntry) return undefined;
      const entry = await this.resolve(source, importer, { ...options, skipSelf: true });
      if (!entry || entry.external) return entry;
      (await this.load(entry)).moduleSideEffects = true;
      return entry.id + PATCHED;
    },
  },
  load: {
    order: 'pre',
    handler(id) {
      if (!id.endsWith(PATCHED)) return undefined;
      const { code, hasDefaultExport } = this.getModuleInfo(id.slice(0, -PATCHED.length))!;
      const shebang = code?.startsWith('#!') ? code.split('\n', 1) : [];
      const exported = hasDefaultExport ? [`export { default } from '${ENTRY}';`] : [];
      return {
        code: [...shebang, IMPORT_PATCH, `export * from '${ENTRY}';`, ...exported].join('\n'),
        moduleSideEffects: true,
      };
    },
  },
};

export const rollupPlugins = (settings: Settings): Plugin[] => [
  earlyPlugin(settings),
  { name: 'regexact', transform: { order: 'post', handler: lateTransform(settings, false) } },
  settings.needs ? waitingPlugin(settings.needs) : patchingPlugin,
];
