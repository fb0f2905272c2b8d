// The loader that the plugin for webpack adds. It runs after the app's own loaders.
import path from 'node:path';
import remapping, { type EncodedSourceMap } from '@jridgewell/remapping';
import type { LoaderContext } from 'webpack';
import { rewrite } from '../entries/rewrite.js';
import { isOwnFile, requestFor, specifierOf, textOf } from './files.js';
import type { Settings } from './options.js';
import { importOf, requireOf } from './prologues.js';
import { NEEDS_PATCH } from './symbols.js';
import { waitingWebpackWorker } from './waiting.js';
import type { Outline } from '../sources/literals.js';

export interface LoaderOptions extends Settings {
  /** Whether the module is the entry of a worker. */
  isWorker?: boolean;
  /** Whether that worker must hold its own engine. */
  standsAlone?: boolean;
}

const SETS_PUBLIC_PATH = /__webpack_public_path__\s*=[^=]/;

export function runLoader(
  context: LoaderContext<LoaderOptions>,
  bytes: Buffer,
  earlierMap?: string | EncodedSourceMap,
): void {
  const { isWorker, standsAlone, ...settings } = context.getOptions();
  const { _module: module, _compiler: compiler, resourcePath: file } = context;
  const type = module?.type ?? 'javascript/auto';
  const keep = () => context.callback(null, bytes, earlierMap as string | undefined);
  // A script can also be imported as text or bytes, or for its address.
  if (isOwnFile(file) || !type.startsWith('javascript/')) return keep();

  if (isWorker && !standsAlone && settings.needs !== undefined) {
    const entry = `./${path.basename(file)}${context.resourceQuery}`;
    return context.callback(null, waitingWebpackWorker(settings.needs, requestFor('polyfill.js'), entry));
  }

  const code = textOf(bytes);
  if (settings.needs && compiler?.options.output.publicPath !== 'auto' && SETS_PUBLIC_PATH.test(code))
    context.emitWarning(
      new Error(
        "regexact: with the option auto, the polyfill is loaded from output.publicPath, before this code can set __webpack_public_path__. Set output.publicPath to 'auto'",
      ),
    );

  // Other plugins build code in child compilers, whose entries we leave alone, since some of them run during the build.
  const isInChild = compiler?.isChild();
  function prologue({ isModule }: Outline, needsPatch: boolean): string | undefined {
    if (!isWorker && !(isInChild && needsPatch)) return undefined;
    const [load, patch] = isModule || type === 'javascript/esm' ? [importOf, 'patch.mjs'] : [requireOf, 'patch.cjs'];
    if (!standsAlone) return load(requestFor(patch));
    // Each gets a module of its own, since webpack fails on one that a worker and a worklet share.
    return load(requestFor(`patch-script.js?${encodeURIComponent(specifierOf(file, context.rootContext))}`));
  }
  const { output, needsPatch, problem, warning } = rewrite(code, file, settings, prologue);
  if (module?.buildInfo) module.buildInfo[NEEDS_PATCH] = needsPatch;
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
