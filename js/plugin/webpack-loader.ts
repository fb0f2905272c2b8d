// The loader that the plugin for webpack adds. It runs after the app's own loaders.
import remapping, { type EncodedSourceMap } from '@jridgewell/remapping';
import type { LoaderContext } from 'webpack';
import { rewrite } from '../entries/rewrite.js';
import { isOwnFile } from './files.js';
import type { Settings } from './options.js';
import { IMPORT_PATCH, REQUIRE_PATCH } from './prologues.js';
import type { Outline } from '../sources/literals.js';

export interface LoaderOptions extends Settings {
  /** Whether the patch goes at the top of the module. */
  installs?: boolean;
}

export function runLoader(
  context: LoaderContext<LoaderOptions>,
  code: string,
  earlierMap?: string | EncodedSourceMap,
): void {
  const { installs, ...settings } = context.getOptions();
  const { _module: module, resourcePath: file } = context;
  const type = module?.type ?? 'javascript/auto';
  const keep = () => context.callback(null, code, earlierMap as string | undefined);
  // A script can also be imported as text, or for its address.
  if (isOwnFile(file) || !type.startsWith('javascript/')) return keep();

  const prologue = ({ isModule }: Outline) => (isModule || type === 'javascript/esm' ? IMPORT_PATCH : REQUIRE_PATCH);
  const { output, problem, warning } = rewrite(code, file, settings, installs ? prologue : undefined);
  if (problem !== undefined) {
    const error = new SyntaxError(`${problem.message} (${problem.line}:${problem.column})`);
    return context.callback(Object.assign(error, { hideStack: true }));
  }
  if (warning !== undefined) context.emitWarning(new Error(warning));
  if (output === undefined) return keep();
  if (!context.sourceMap) return context.callback(null, output.code);
  // webpack leaves it to each loader to carry on the map of the one before.
  const map = earlierMap ? remapping([output.map.toString(), earlierMap], () => null) : output.map;
  context.callback(null, output.code, JSON.parse(map.toString()));
}
