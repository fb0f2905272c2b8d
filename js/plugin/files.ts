// The files of the package that the plugins put into an app. They go by path, because a dependency that gets one of
// these imports may be unable to resolve the name `regexact`.
import path from 'node:path';

export const withSlashes = (file: string): string => file.replaceAll(path.sep, '/');

/** The plugins are built into the same folder. */
export const ownFile = (name: string): string => path.join(__dirname, name);

/** How a module in `folder` imports `file`. A bundler may copy this into its output, which must not show the whole path. */
export function specifierOf(file: string, folder: string): string {
  const relative = path.relative(folder, file);
  return withSlashes(path.isAbsolute(relative) ? relative : `./${relative}`);
}

/** Stands for one of our files in webpack. It names no package and no real folder, so `externals` does not catch it. */
export const OWN_REQUEST = './.regexact/';

export const requestFor = (name: string): string => OWN_REQUEST + name;

export const isOwnFile = (file: string): boolean => withSlashes(file).startsWith(`${withSlashes(__dirname)}/`);

/** Without a byte-order mark, which would hide a `#!` line from the bundler. */
export const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

export const withoutQuery = (id: string): string => id.split('?')[0];

export const SCRIPT = /\.[cm]?[jt]sx?$/;
