// What the bundlers' plugins put first into an app. It is `regexact/register`, except that a page outlives a refusal.
import { install } from './core.js';
import { optionsOfVariables } from './variable-options.js';

try {
  install(optionsOfVariables());
} catch (error) {
  if (!('document' in globalThis || 'importScripts' in globalThis)) throw error;
  console.error((error as Error).message);
}
