// Sees each module as Node loads it.
import Module from 'node:module';
import { fileURLToPath } from 'node:url';
import { fallBack, tell } from './engine.js';
import { sharedCache } from './limits.js';
import { applyPlan, planFor, planning } from './rewrite.js';

interface Loaded {
  format?: string;
  source?: string | ArrayBuffer | Uint8Array | null;
}

type Load = (url: string, context: object, next: (url: string, context: object) => Loaded) => Loaded;

const loader = Module as unknown as {
  registerHooks?(hooks: { load: Load }): void;
  prototype: { _compile(text: string, file: string, ...rest: unknown[]): unknown };
};

const SLOW_START_MILLISECONDS = 500;
const OWN_FILES = [
  'core',
  'embedded',
  'index',
  'planner',
  'recorder',
  'shield',
  'sources',
  'toolbox',
  'tools',
  'trace',
].map((name) => `${name}.cjs`);

let hasTold = false;

function shielded(text: string, file: string): string {
  if (file.startsWith(__dirname) && OWN_FILES.includes(file.slice(__dirname.length + 1))) return text;
  const plan = planFor(text, file);
  if (plan.doubt !== undefined) fallBack(`it cannot read ${file} with certainty (${plan.doubt})`);
  if (planning.milliseconds > SLOW_START_MILLISECONDS && !hasTold) {
    hasTold = true;
    const { failure } = sharedCache();
    const advice = failure === undefined ? 'Later starts will be quick.' : `It cannot keep the results: ${failure}.`;
    tell(
      `the shield is auditing the patterns of files that are new to it. ${advice} \`npx regexact shield\` does this ahead of time.`,
    );
  }
  return applyPlan(text, plan);
}

/** Bun and Deno have loaders of their own, whatever they offer under Node's names. */
export const canHook = (): boolean =>
  loader.registerHooks !== undefined && !('bun' in process.versions || 'deno' in process.versions);

export function hookLoaders(): void {
  // A file may pass one or both of these places, by its kind and by Node's version. Wrapping it twice only costs time.
  let last: string | undefined;
  // All that `require` loads ends here, even if a tool such as tsx has read the file itself.
  const { _compile: compile } = loader.prototype;
  // oxlint-disable-next-line no-underscore-dangle
  loader.prototype._compile = function (text, file, ...rest) {
    return compile.call(this, text === last ? text : shielded(text, file), file, ...rest);
  };
  loader.registerHooks!({
    load(url, context, next) {
      const loaded = next(url, context);
      const { format, source } = loaded;
      const isScript = format?.startsWith('module') || format?.startsWith('commonjs');
      if (source == null || !isScript) return loaded;
      const text = typeof source === 'string' ? source : Buffer.from(source as Uint8Array).toString();
      const file = url.startsWith('file:') ? fileURLToPath(url) : url.slice(0, 100);
      const result = shielded(text, file);
      last = result;
      return result === text ? loaded : { ...loaded, source: result };
    },
  });
}
