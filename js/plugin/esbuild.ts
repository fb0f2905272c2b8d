// The plugin for esbuild.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { OnLoadResult, PartialMessage, Plugin, PluginBuild } from 'esbuild';
import { rewrite } from '../entries/rewrite.js';
import type { Feature } from './api.js';
import { checkInjected, injectedFiles } from './esbuild-injected.js';
import { SCRIPT, isOwnFile, ownFile, specifierOf, textOf } from './files.js';
import type { Settings } from './options.js';
import type { Rewritten } from './rewrite.js';
import { SAY_STARTED, lostExports, waitingEntry } from './waiting.js';

const POLYFILL = 'regexact:polyfill';
const SCRIPT_LOADERS = ['js', 'jsx', 'ts', 'tsx', 'default'];

/**
 * With `splitting`, esbuild runs shared chunks in an order of its own, except that a chunk runs after those whose
 * variables it reads. So each module ends by reading a variable from the chunk of the patch.
 */
const MARK = '__regexact';
const PATCH = `import './patch.mjs';\nexport const ${MARK} = {};\n`;
/** The app's own injected files do not have the variable. */
const READ_MARK = `\n;if (typeof ${MARK} === 'object') ${MARK}.isUsed = true;`;

function installFirst(build: PluginBuild): void {
  const options = build.initialOptions;
  options.inject = ['regexact:patch', ...(options.inject ?? [])];
  build.onResolve({ filter: /^regexact:patch$/ }, () => ({ path: 'patch', namespace: 'regexact' }));
  build.onLoad({ filter: /^patch$/, namespace: 'regexact' }, () => ({ contents: PATCH, resolveDir: ownFile('.') }));
}

/** Adds the file of each entry that waits to `entries`. */
function waitForAuto(build: PluginBuild, needs: readonly Feature[], entries: Set<string>): void {
  if (!build.initialOptions.splitting)
    throw new Error(
      "regexact: the option auto needs esbuild's splitting, or every visitor would download the polyfill",
    );
  if (build.initialOptions.stdin) throw new Error("regexact: the option auto needs esbuild's entryPoints, not stdin");
  const { banner, entryPoints = [] } = build.initialOptions;
  // esbuild shows no plugin the entries that it finds by a pattern.
  if (Object.values(entryPoints).some((entry) => (typeof entry === 'string' ? entry : entry.in).includes('*')))
    throw new Error("regexact: the option auto needs each of esbuild's entryPoints by name, with no * in it");
  build.initialOptions.banner = { ...banner, js: `${banner?.js ?? ''}\n${SAY_STARTED}`.trimStart() };
  const namespace = 'regexact-waiting';
  build.onResolve({ filter: /^/ }, async ({ kind, path: specifier, resolveDir }) => {
    if (kind !== 'entry-point') return undefined;
    const entry = await build.resolve(specifier, { kind: 'dynamic-import', resolveDir });
    if (entry.namespace !== 'file' || !SCRIPT.test(entry.path)) return undefined;
    // esbuild calls an injected file an entry point too, but needs its exports. Resolving it as one would come back here.
    if ((await injectedFiles(build, 'dynamic-import')).includes(entry.path)) return undefined;
    entries.add(entry.path);
    return { path: specifierOf(entry.path, resolveDir), namespace, pluginData: resolveDir };
  });
  build.onLoad({ filter: /^/, namespace }, ({ path: entry, pluginData: resolveDir }) => ({
    contents: waitingEntry(needs, POLYFILL, entry),
    resolveDir,
  }));
}

interface Loaded extends OnLoadResult {
  contents?: string;
  errors?: PartialMessage[];
}

function loaded(
  code: string,
  file: string,
  { output, problem, warning }: Rewritten,
  ending: string,
): Loaded | undefined {
  if (problem !== undefined) {
    const { message, line, column } = problem;
    const lineText = code.split(/\r\n|[\n\r\u2028\u2029]/)[line - 1];
    // esbuild counts columns in bytes.
    const location = { file, line, lineText, column: Buffer.byteLength(lineText.slice(0, column)) };
    return { errors: [{ text: message, location }] };
  }
  const warnings = warning === undefined ? [] : [{ text: warning }];
  if (output === undefined)
    return ending || warning ? { contents: code + ending, loader: 'default', warnings } : undefined;
  // esbuild reads the name as an address relative to the file.
  output.map.sources = [encodeURIComponent(path.basename(file))];
  const contents = `${output.code}${ending}\n//# sourceMappingURL=${output.map.toUrl()}\n`;
  return { contents, loader: 'default', warnings };
}

/** esbuild chooses the loader by the longest extension that has one. */
function isScript(file: string, loaders: Record<string, string> = {}): boolean {
  const [extension] = Object.keys(loaders)
    .filter((it) => it !== '' && file.endsWith(it))
    .sort((first, second) => second.length - first.length);
  return extension ? SCRIPT_LOADERS.includes(loaders[extension]) : SCRIPT.test(file);
}

/** No plugin is asked to load `stdin`, so its text is replaced beforehand. */
function rewriteInput(build: PluginBuild, settings: Settings, ending: string): void {
  const { stdin } = build.initialOptions;
  if (stdin === undefined || !SCRIPT_LOADERS.includes(stdin.loader ?? 'js')) return;
  const file = stdin.sourcefile ?? `stdin.${stdin.loader ?? 'js'}`;
  const code = textOf(Buffer.from(stdin.contents));
  const {
    contents = stdin.contents,
    errors,
    warnings,
  } = loaded(code, file, rewrite(code, file, settings), ending) ?? {};
  build.initialOptions.stdin = { ...stdin, contents };
  build.onStart(() => ({ errors, warnings }));
}

/** Our files are bundled even where `node_modules` is external. */
function resolveOwnFiles(build: PluginBuild): void {
  build.onResolve({ filter: /^regexact:polyfill$/ }, () => ({ path: ownFile('polyfill.js') }));
  build.onResolve({ filter: /^\.\/\w+\.[cm]js$/ }, ({ path: specifier, resolveDir }) => {
    const file = path.join(resolveDir, specifier);
    return isOwnFile(file) ? { path: file } : undefined;
  });
}

export const esbuildPlugin = (settings: Settings): Plugin => ({
  name: 'regexact',
  setup(build) {
    const { bundle, splitting, loader: loaders } = build.initialOptions;
    if (!bundle) throw new Error("regexact: the plugin needs esbuild's option bundle, to put the patch into the app");
    const [needPatch, waiting] = [new Set<string>(), new Set<string>()];
    checkInjected(build, needPatch, settings.needs !== undefined);
    resolveOwnFiles(build);
    if (settings.needs === undefined) installFirst(build);
    else waitForAuto(build, settings.needs, waiting);

    const ending = splitting && settings.needs === undefined ? READ_MARK : '';
    rewriteInput(build, settings, ending);
    build.onLoad({ filter: /^/, namespace: 'file' }, async ({ path: file, with: attributes }) => {
      // A script can also be imported as text, or for its address.
      if (!isScript(file, loaders) || attributes.type || isOwnFile(file)) return undefined;
      const code = textOf(await fs.readFile(file));
      const rewritten = rewrite(code, file, settings);
      needPatch[rewritten.needsPatch ? 'add' : 'delete'](file);
      if (rewritten.hasExports && waiting.has(file)) rewritten.warning = lostExports(file);
      return loaded(code, file, rewritten, ending);
    });
  },
});
