// The plugin for esbuild.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { OnLoadResult, PartialMessage, Plugin, PluginBuild } from 'esbuild';
import { rewrite } from '../entries/rewrite.js';
import type { Feature } from './api.js';
import { SCRIPT, isOwnFile, ownFile, specifierOf, textOf } from './files.js';
import type { Settings } from './options.js';
import { SAY_STARTED, waitingEntry } from './waiting.js';

const POLYFILL = 'regexact:polyfill';
const SCRIPT_LOADERS = ['js', 'jsx', 'ts', 'tsx', 'default'];

/**
 * With `splitting`, esbuild runs shared chunks in an order of its own, except that a chunk runs after those whose
 * variables it reads. So each module ends by reading a variable from the chunk of the patch.
 */
const MARK = '__regexact';
const PATCH = `import './patch.mjs';\nexport const ${MARK} = {};\n`;
const READ_MARK = `\n;${MARK}.isUsed = true;`;

function installFirst(build: PluginBuild): void {
  const options = build.initialOptions;
  options.inject = ['regexact:patch', ...(options.inject ?? [])];
  build.onResolve({ filter: /^regexact:patch$/ }, () => ({ path: 'patch', namespace: 'regexact' }));
  build.onLoad({ filter: /^patch$/, namespace: 'regexact' }, () => ({ contents: PATCH, resolveDir: ownFile('.') }));
}

function waitForAuto(build: PluginBuild, needs: readonly Feature[]): void {
  if (!build.initialOptions.splitting)
    throw new Error(
      "regexact: the option auto needs esbuild's splitting, or every visitor would download the polyfill",
    );
  if (build.initialOptions.stdin) throw new Error("regexact: the option auto needs esbuild's entryPoints, not stdin");
  const { banner } = build.initialOptions;
  build.initialOptions.banner = { ...banner, js: `${banner?.js ?? ''}\n${SAY_STARTED}`.trimStart() };
  const namespace = 'regexact-waiting';
  build.onResolve({ filter: /^/ }, async ({ kind, path: specifier, resolveDir }) => {
    if (kind !== 'entry-point') return undefined;
    const entry = await build.resolve(specifier, { kind: 'dynamic-import', resolveDir });
    if (entry.namespace !== 'file' || !SCRIPT.test(entry.path)) return undefined;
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

function load(code: string, file: string, settings: Settings, ending: string): Loaded | undefined {
  const { output, problem, warning } = rewrite(code, file, settings);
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

/** No plugin is asked to load `stdin`, so its text is replaced beforehand. */
function rewriteInput(build: PluginBuild, settings: Settings, ending: string): void {
  const { stdin } = build.initialOptions;
  if (stdin === undefined || !SCRIPT_LOADERS.includes(stdin.loader ?? 'js')) return;
  const file = stdin.sourcefile ?? `stdin.${stdin.loader ?? 'js'}`;
  const {
    contents = stdin.contents,
    errors,
    warnings,
  } = load(textOf(Buffer.from(stdin.contents)), file, settings, ending) ?? {};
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
    resolveOwnFiles(build);
    if (settings.needs === undefined) installFirst(build);
    else waitForAuto(build, settings.needs);

    const ending = splitting && settings.needs === undefined ? READ_MARK : '';
    rewriteInput(build, settings, ending);
    build.onLoad({ filter: SCRIPT, namespace: 'file' }, async ({ path: file, with: attributes }) => {
      // A script can also be imported as text, or for its address.
      const isScript = SCRIPT_LOADERS.includes(loaders?.[path.extname(file)] ?? 'default') && !attributes.type;
      return isScript && !isOwnFile(file) ? load(textOf(await fs.readFile(file)), file, settings, ending) : undefined;
    });
  },
});
