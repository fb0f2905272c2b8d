// The plugin for Vite's development server. It serves modules one by one and knows no entries, so each module imports
// the patch. Pre-bundled dependencies pass through here too.
import path from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite';
import { rewrite } from '../entries/rewrite.js';
import { isOwnFile, ownFile, withSlashes, withoutQuery } from './files.js';
import type { Settings } from './options.js';
import { importOf } from './prologues.js';
import { isData, resultOf } from './rollup.js';
import { importReady } from './waiting.js';

const REGISTER = 'regexact/register';
const WAIT = '\0regexact:wait';
const WAIT_SPECIFIER = 'virtual:regexact-wait';
const POLYFILL = withSlashes(ownFile('polyfill.js'));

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
      return `importScripts(${JSON.stringify(path.posix.join(config.base, '@fs', POLYFILL))});`;
    // Where the app computes a worker's options, Vite cannot tell whether the worker may import.
    if (workerType === 'ignore' || classicScripts.has(withoutQuery(id))) return undefined;
    // As in a build, a worker does not wait for a download.
    if (needs !== undefined) return importOf(workerType === 'module' ? POLYFILL : WAIT_SPECIFIER);
    // The patch is itself pre-bundled, and shares chunks with the other dependencies. Their importers install it.
    return id.startsWith(`${withSlashes(config.cacheDir)}/`) ? undefined : importOf(REGISTER);
  }

  return {
    // Browsers keep pre-bundled dependencies until the names of the plugins change.
    name: `regexact:server(${[...(settings.all ? ['all'] : []), ...(needs ?? [])].join(', ')})`,
    apply: 'serve',
    enforce: 'post',
    config: () => (needs === undefined ? { optimizeDeps: { include: [REGISTER] } } : undefined),
    configResolved: (resolved) => void (config = resolved),
    resolveId: (source) => (source === WAIT_SPECIFIER ? WAIT : undefined),
    // After a failed download the app runs, and the error is reported, as in a build.
    load: (id) => (needs && id === WAIT ? `${importReady(needs)}await ready.catch(reportError);\n` : undefined),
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
      if (id === WAIT || isOwnFile(id) || isData(id) || id.includes('/vite/dist/client/')) return undefined;
      const prologue = options?.ssr ? undefined : prologueFor(id);
      return resultOf(this, rewrite(code, withoutQuery(id), settings, prologue ? () => prologue : undefined));
    },
  };
}
