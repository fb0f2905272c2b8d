// webpack takes a loader only as a file.
import type { LoaderDefinitionFunction } from 'webpack';
import { type LoaderOptions, runLoader } from '../plugin/webpack-loader.js';

const loader: LoaderDefinitionFunction<LoaderOptions> = function (code, map) {
  runLoader(this, code, map as Parameters<typeof runLoader>[2]);
};

export default loader;
