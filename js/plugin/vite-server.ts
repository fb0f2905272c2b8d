// The plugin for Vite's development server. It serves modules one by one and knows no entries, so each module imports
// the patch. Pre-bundled dependencies pass through here too.
import path from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite';
import { rewrite } from '../entries/rewrite.js';
import { isOwnFile, ownFile, withSlashes, withoutQuery } from './files.js';
import type { Settings } from './options.js';
import { importOf } from './prologues.js';
import { isData, resultOf } from './rollup.js';
import { isWanted, waitingModule } from './waiting.js';

/** The package does not export the patch. Under this alias, Vite pre-bundles it with the engine that `regexact` has. */
const PATCH = 'regexact/patch';
const WAIT = '\0regexact:wait';
const WAIT_SPECIFIER = 'virtual:regexact-wait';
const POLYFILL = withSlashes(ownFile('polyfill.js'));

/** Vite's client, and the runtime that its bundled modules need, the patch among them. */
const VITES_OWN = /\/vite\/dist\/client\/|^\0?rolldown[/:]/;

/** The addresses of the scripts in a page that are no modules, and so cannot import. */
function classicScriptsOf(html: string): string[] {
  return [...html.matchAll(/<script\s[^>]*>/gi)]
    .filter(([tag]) => !/\stype\s*=\s*["']?module/i.test(tag))
    .flatMap(([tag]) => /\ssrc\s*=\s*["']?([^"'\s>?]+)/i.exec(tag)?.[1] ?? []);
}

export function serverPlugin(settings: Settings): Plugin {
  const { needs } = settings;
  const classicScripts = new Set<string>();
  let config: ResolvedConfig;

  function prologueFor(id: string): string | undefined {
    const query = new URLSearchParams(id.split('?')[1]);
    const workerType = query.has('worker_file') ? query.get('type') : undefined;
    if (workerType === 'classic')
      return `if (${isWanted(needs)}) importScripts(${JSON.stringify(path.posix.join(config.base, '@fs', POLYFILL))});`;
    // Where the app computes a worker's options, Vite cannot tell whether the worker may import.
    if (workerType === 'ignore' || classicScripts.has(withoutQuery(id))) return undefined;
    if (needs !== undefined) return importOf(WAIT_SPECIFIER);
    // The patch is itself pre-bundled, and shares chunks with the other dependencies. Their importers install it.
    return id.startsWith(`${withSlashes(config.cacheDir)}/`) ? undefined : importOf(PATCH);
  }

  return {
    // Browsers keep pre-bundled dependencies until the names of the plugins change.
    name: `regexact:server(${[...(settings.all ? ['all'] : []), ...(needs ?? [])].join(', ')})`,
    apply: 'serve',
    enforce: 'post',
    config: () =>
      needs
        ? undefined
        : { resolve: { alias: { [PATCH]: withSlashes(ownFile('patch.mjs')) } }, optimizeDeps: { include: [PATCH] } },
    configResolved(resolved) {
      config = resolved;
      // Classic workers load it by its path, and the package may be installed above the project.
      config.server.fs.allow.push(POLYFILL);
    },
    resolveId: (source) => (source === WAIT_SPECIFIER ? WAIT : undefined),
    load: (id) => (needs && id === WAIT ? waitingModule(needs, POLYFILL) : undefined),
    transformIndexHtml: {
      order: 'pre',
      handler(html, { filename }) {
        for (const address of classicScriptsOf(html)) {
          const folder = address.startsWith('/') ? config.root : path.dirname(filename);
          classicScripts.add(withSlashes(path.join(folder, address)));
        }
      },
    },
    transform(code, id, options) {
      if (id === WAIT || isOwnFile(id) || isData(id) || VITES_OWN.test(id)) return undefined;
      const prologue = options?.ssr ? undefined : prologueFor(id);
      return resultOf(
        this,
        rewrite(code, withoutQuery(id), settings, () => prologue),
      );
    },
  };
}
