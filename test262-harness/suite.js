// For the scripts that must know whether Test262 is at hand.
export { MissingSuite, locate } from '../js/cli/test262/suite.js';
