// The plugins for Rollup. Vite's builds use them too.
import type { Plugin, TransformHook, TransformPluginContext } from 'rollup';
import { rewrite } from '../entries/rewrite.js';
import { engineFile } from './engine-file.js';
import { isOwnFile, withoutQuery } from './files.js';
import type { Settings } from './options.js';
import type { Rewritten } from './rewrite.js';
import { chunksPlugin } from './rollup-chunks.js';
import { waitingPlugin } from './rollup-waiting.js';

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

/** A script can also be imported as text or as bytes. Rolldown does not tell a module's attributes. */
const isLeftAlone = (context: TransformPluginContext, id: string): boolean =>
  isOwnFile(id) || isData(id) || context.getModuleInfo(id)?.attributes?.type !== undefined;

const withNote = (context: TransformPluginContext, rewritten: Rewritten, isEarly: boolean) => ({
  ...resultOf(context, rewritten),
  meta: { regexact: { isEarly, needsPatch: rewritten.needsPatch === true, hasExports: rewritten.hasExports } },
});

/** Rollup's plugin for CommonJS has the host parse each literal, so plain JavaScript is rewritten before it runs. */
export const earlyPlugin = (settings: Settings): Plugin => ({
  name: 'regexact:early',
  transform: {
    order: 'pre',
    handler(code, id) {
      if (isLeftAlone(this, id) || !PLAIN_SCRIPT.test(id)) return undefined;
      const rewritten = rewrite(code, id, settings);
      // Another plugin may yet make JavaScript of it.
      return rewritten.warning === undefined ? withNote(this, rewritten, true) : { meta: { regexact: null } };
    },
  },
});

/** For after other plugins have compiled TypeScript, JSX and components. */
export const lateTransform = (settings: Settings): TransformHook =>
  function (code, id) {
    if (isLeftAlone(this, id) || this.getModuleInfo(id)?.meta.regexact?.isEarly) return undefined;
    return withNote(this, rewrite(code, withoutQuery(id), settings), false);
  };

export const rollupPlugins = (settings: Settings): Plugin[] => [
  earlyPlugin(settings),
  { name: 'regexact', transform: { order: 'post', handler: lateTransform(settings) } },
  chunksPlugin(
    settings,
    engineFile(settings, () => ''),
    { isShared: () => false },
  ),
  ...(settings.needs ? [waitingPlugin(settings.needs)] : []),
];
