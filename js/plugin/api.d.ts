export type Feature = 'lookbehind' | 'unicodeSets' | 'duplicateNames' | 'modifiers' | 'unicode17';

export interface PluginOptions {
  /** Turns every literal into a call, so that the host parses none. */
  all?: boolean;
  /**
   * Makes each entry wait for `regexact/auto`, instead of bundling the engine into it. A list names the features that
   * the app needs. `true` stands for all but `'unicode17'`.
   */
  auto?: boolean | readonly Feature[];
}

// The results name no type of a bundler, since a project has installed only one of them.
export function vite(options?: PluginOptions): { name: string }[];
export function rollup(options?: PluginOptions): { name: string }[];
export function webpack(options?: PluginOptions): { apply(compiler: object): void };
export function esbuild(options?: PluginOptions): { name: string; setup(build: object): void };
