// The patch with its engine, as one script that can be imported, required, or loaded with `importScripts`.
import { CORE } from '../plugin/symbols.js';
import * as core from './core.js';
import './patch.js';

Object.defineProperty(globalThis, Symbol.for(CORE), { value: core, configurable: true });
