// webpack takes a loader only as a file.
import type { RawLoaderDefinitionFunction } from 'webpack';
import { type LoaderOptions, runLoader } from '../plugin/webpack-loader.js';

const loader: RawLoaderDefinitionFunction<LoaderOptions> = function (bytes, map) {
  runLoader(this, bytes, map as Parameters<typeof runLoader>[2]);
};

export default loader;

/** As text, a file that is imported as bytes would lose its byte-order mark, and all that is not UTF-8. */
export const raw = true;
