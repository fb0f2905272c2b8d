// regexact/plugin: for each bundler, a plugin that installs the patch first and rewrites literals with newer syntax.
import type * as Api from '../plugin/api.js';
import { esbuildPlugin } from '../plugin/esbuild.js';
import { settingsOf } from '../plugin/options.js';
import { rollupPlugins } from '../plugin/rollup.js';
import { vitePlugins } from '../plugin/vite.js';
import { webpackPlugin } from '../plugin/webpack.js';

export const vite: typeof Api.vite = (options) => vitePlugins(settingsOf(options));
export const rollup: typeof Api.rollup = (options) => rollupPlugins(settingsOf(options));
export const webpack: typeof Api.webpack = (options) => webpackPlugin(settingsOf(options));
export const esbuild: typeof Api.esbuild = (options) => esbuildPlugin(settingsOf(options));
