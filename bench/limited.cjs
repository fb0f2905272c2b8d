// The ways in which a benchmark can run regexact.

/** No workload comes near these limits. @type {Record<string, import('../js/api.js').Options>} */
const LIMITS = { regexact: {}, timeLimit: { timeLimit: 10_000 }, stepLimit: { stepLimit: 1e12 }, budget: {} };

/**
 * Installs regexact if the contender is one of its own. Returns what to run each piece of work in.
 * @param {string} contender
 * @returns {<Result>(work: () => Result) => Result}
 */
function setUp(contender) {
  const options = contender === 'interpreter' ? { engine: /** @type {const} */ ('interpreter') } : LIMITS[contender];
  if (options === undefined) return (work) => work();
  const { install, withBudget } = require('regexact');
  install(options);
  return contender === 'budget' ? (work) => withBudget({ steps: 1e12 }, work) : (work) => work();
}

module.exports = { LIMITS, setUp };
