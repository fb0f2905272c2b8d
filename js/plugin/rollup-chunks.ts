// Gets the engine into the chunks that Rollup or Vite has made.
import path from 'node:path';
import type { NormalizedOutputOptions, OutputChunk, Plugin, RenderedChunk } from 'rollup';
import { replaceMarks } from '../entries/rewrite.js';
import type { EngineFile } from './engine-file.js';
import { ownFile, withSlashes } from './files.js';
import type { Settings } from './options.js';
import { importOf, requireOf } from './prologues.js';
import { CORE, globalNamed } from './symbols.js';
import { SAY_STARTED, aroundWorker } from './waiting.js';

/** The bundler knows where code may go in each format, and we know what goes there only once all chunks exist. */
const [INTRO, OUTRO] = ['__regexactIntro();', '__regexactOutro();'];

/** An external module that stands for the engine's file. */
export const ENGINE = '__regexactEngine';

/** The code that we add reaches all globals through this one name. A bundler does not indent a chunk's own variables. */
const HIDES_GLOBALS = /^(?:var|let|const) globalThis\b/m;

export interface Sharing {
  /** Whether a build of one chunk should load the engine's file, and not hold the engine. */
  isShared(): boolean;
  isWorker?: boolean;
}

function specifierFrom({ fileName }: RenderedChunk, file: string): string {
  const relative = path.posix.relative(path.posix.dirname(fileName), file);
  return relative.startsWith('../') ? relative : `./${relative}`;
}

/** A minifier may have dropped the comment. At the end, it moves nothing that the source map knows. */
function keepNotice(chunk: OutputChunk, notice: string): void {
  if (chunk.code.includes(notice)) return;
  const map = chunk.code.lastIndexOf('\n//# sourceMappingURL=');
  const end = map < 0 ? chunk.code.length : map;
  chunk.code = `${chunk.code.slice(0, end)}\n${notice}${chunk.code.slice(end)}`;
}

export function chunksPlugin({ needs }: Settings, engine: EngineFile, { isShared, isWorker }: Sharing): Plugin {
  /** The code for the marks, and for the very top of the file. */
  function additions(chunk: RenderedChunk, { format }: NormalizedOutputOptions, isAlone: boolean) {
    const file = specifierFrom(chunk, engine.nameFor(format));
    const holdsEngine = isAlone && !isShared();
    if (isWorker && format === 'iife' && !holdsEngine) {
      const [intro, outro] = aroundWorker(needs, file);
      return { intro, outro };
    }
    if (needs) return { intro: chunk.isEntry ? '' : SAY_STARTED };
    // Every chunk loads it, because a page or another app may start with any of them.
    if (format === 'es' && !holdsEngine) return { intro: importOf(file) };
    if (format === 'cjs' && !holdsEngine) return { intro: requireOf(file) };
    // AMD and SystemJS run a chunk's imports before its intro.
    return isAlone ? { intro: engine.code } : { top: chunk.isEntry ? engine.code : '' };
  }

  return {
    name: 'regexact:chunks',
    resolveId: { order: 'pre', handler: (source) => (source === ENGINE ? { id: ENGINE, external: true } : undefined) },
    // An app that imports `regexact` gets the engine that has patched it, and no second one.
    load: {
      order: 'pre',
      handler: (id) =>
        !needs && withSlashes(id) === withSlashes(ownFile('core.cjs'))
          ? `module.exports = ${globalNamed(CORE)};`
          : undefined,
    },
    intro: () => INTRO,
    outro: () => OUTRO,
    renderChunk: {
      order: 'pre',
      handler(code, chunk, options, { chunks }) {
        const { top = '', intro = '', outro = '' } = additions(chunk, options, Object.keys(chunks).length === 1);
        if (intro.includes('globalThis') && HIDES_GLOBALS.test(code))
          this.error(`regexact: ${chunk.name} has a variable globalThis, which hides the globals from us. Rename it`);
        const file = specifierFrom(chunk, engine.nameFor(options.format));
        return replaceMarks(code, top, { [INTRO]: intro, [OUTRO]: outro, [ENGINE]: file }, !!options.sourcemap);
      },
    },
    generateBundle: {
      order: 'pre',
      handler({ format }, bundle) {
        const fileName = engine.nameFor(format);
        const chunks = Object.values(bundle).filter((output) => output.type === 'chunk');
        const loaders = chunks.filter(({ code }) => code.includes(path.posix.basename(fileName)));
        if (loaders.length === 0) return chunks.forEach((chunk) => chunk.isEntry && keepNotice(chunk, engine.notice));
        if (!(fileName in bundle)) this.emitFile({ type: 'asset', fileName, source: engine.source });
        // Vite's manifest lists these.
        for (const chunk of loaders as { viteMetadata?: { importedAssets: Set<string> } }[])
          chunk.viteMetadata?.importedAssets.add(fileName);
      },
    },
  };
}
