// esbuild runs the files of its option `inject` before all others, and so before the patch.
import fs from 'node:fs';
import path from 'node:path';
import type { ImportKind, PluginBuild } from 'esbuild';

/** Their paths. One that another plugin makes up has its namespace in front, as in esbuild's metafile. */
export function injectedFiles(build: PluginBuild, kind: ImportKind): Promise<string[]> {
  const { inject = [], absWorkingDir: folder = process.cwd() } = build.initialOptions;
  return Promise.all(
    inject.map(async (name) => {
      const file = path.resolve(folder, name);
      const specifier = fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? file : name;
      const found = await build.resolve(specifier, { kind, resolveDir: folder });
      return path.resolve(folder, found.namespace === 'file' ? found.path : `${found.namespace}:${found.path}`);
    }),
  );
}

/**
 * Fails the build if an injected file, or anything that it imports, is among the files that `needPatch`.
 * If the patch `isLate`, as under `auto`, even a dynamic import can come before it.
 */
export function checkInjected(build: PluginBuild, needPatch: ReadonlySet<string>, isLate: boolean): void {
  const { inject = [], absWorkingDir: folder = process.cwd() } = build.initialOptions;
  if (inject.length === 0) return;
  build.initialOptions.metafile = true;

  // At the start, another plugin may have yet to write the files. At the end, esbuild no longer resolves anything.
  let injected: Promise<string[]> | undefined;
  build.onStart(() => void (injected = undefined));
  build.onLoad({ filter: /^/ }, async () => void (await (injected ??= injectedFiles(build, 'entry-point'))));

  build.onEnd(async ({ metafile }) => {
    const inputs = new Map(Object.entries(metafile?.inputs ?? {}).map(([key, it]) => [path.resolve(folder, key), it]));
    const early = new Set(await injected);
    for (const file of early) {
      if (needPatch.has(file)) {
        const text = `regexact: ${file} has a literal with newer syntax, but esbuild's option inject runs it before the patch. Import it from your code instead`;
        return { errors: [{ text }] };
      }
      for (const { path: key, kind, external } of inputs.get(file)?.imports ?? [])
        if (!external && (isLate || kind !== 'dynamic-import')) early.add(path.resolve(folder, key));
    }
    return undefined;
  });
}
