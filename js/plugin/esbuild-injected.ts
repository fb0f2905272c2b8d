// esbuild runs the files of its option `inject` before all others, and so before the patch.
import fs from 'node:fs';
import path from 'node:path';
import type { PluginBuild } from 'esbuild';

/** The files that the app injects. The set is filled when a build starts, since esbuild resolves nothing once it ends. */
export function findInjected(build: PluginBuild): ReadonlySet<string> {
  const { inject = [], absWorkingDir: resolveDir = process.cwd() } = build.initialOptions;
  const files = new Set<string>();
  build.onStart(async () => {
    files.clear();
    for (const name of inject) {
      const file = path.resolve(resolveDir, name);
      const specifier = fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? file : name;
      files.add((await build.resolve(specifier, { kind: 'import-statement', resolveDir })).path);
    }
  });
  return files;
}

/** Fails the build if an injected file, or anything that it imports, is among the files that `needPatch`. */
export function checkInjected(build: PluginBuild, injected: ReadonlySet<string>, needPatch: ReadonlySet<string>): void {
  const { inject = [], absWorkingDir: folder = process.cwd() } = build.initialOptions;
  if (inject.length === 0) return;
  build.initialOptions.metafile = true;

  build.onEnd(({ metafile }) => {
    const inputs = new Map(Object.entries(metafile?.inputs ?? {}).map(([key, it]) => [path.resolve(folder, key), it]));
    const early = new Set(injected);
    for (const file of early) {
      if (needPatch.has(file)) {
        const text = `regexact: ${file} has a literal with newer syntax, but esbuild's option inject runs it before the patch. Import it from your code instead`;
        return { errors: [{ text }] };
      }
      for (const { path: key, kind, external } of inputs.get(file)?.imports ?? [])
        if (!external && kind !== 'dynamic-import') early.add(path.resolve(folder, key));
    }
    return undefined;
  });
}
