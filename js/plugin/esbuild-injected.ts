// esbuild runs the files of its option `inject` before all others, and so before the patch.
import fs from 'node:fs';
import path from 'node:path';
import type { PluginBuild } from 'esbuild';

/** Fails the build if one of them, or anything that it imports, is among the files that `needPatch`. */
export function checkInjected(build: PluginBuild, needPatch: ReadonlySet<string>): void {
  const { inject = [], absWorkingDir: folder = process.cwd() } = build.initialOptions;
  if (inject.length === 0) return;
  build.initialOptions.metafile = true;

  async function fileOf(name: string): Promise<string> {
    const file = path.resolve(folder, name);
    if (fs.existsSync(file)) return fs.realpathSync(file);
    return (await build.resolve(name, { kind: 'import-statement', resolveDir: folder })).path;
  }

  build.onEnd(async ({ metafile }) => {
    const inputs = new Map(Object.entries(metafile?.inputs ?? {}).map(([key, it]) => [path.resolve(folder, key), it]));
    const early = new Set(await Promise.all(inject.map(fileOf)));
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
