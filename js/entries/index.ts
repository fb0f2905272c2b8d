export {
  LimitError,
  Regexact,
  analyze,
  configure,
  install,
  isInstalled,
  statistics,
  uninstall,
  withBudget,
  withLimits,
} from './core.js';
export { trace } from './trace.js';
