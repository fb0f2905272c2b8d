// The ways in which a benchmark can run regexact.

/** No workload comes near these limits. @type {Record<string, import('../js/api.js').Options>} */
const LIMITS = { regexact: {}, timeLimit: { timeLimit: 10_000 }, stepLimit: { stepLimit: 1e12 }, budget: {} };

/** Node's flags for a contender's process. @type {(contender: string) => string[]} */
const flagsOf = (contender) =>
  contender.startsWith('shield') ? ['--require', require.resolve('regexact/shield')] : [];

/**
 * Installs regexact if the contender is one of its own. Returns what to run each piece of work in.
 * @param {string} contender
 * @returns {<Result>(work: () => Result) => Result}
 */
function setUp(contender) {
  const options = contender === 'interpreter' ? { engine: /** @type {const} */ ('interpreter') } : LIMITS[contender];
  if (options !== undefined) require('regexact').install(options);
  if (!contender.endsWith('budget')) return (work) => work();
  const { withBudget } = require('regexact');
  return (work) => withBudget({ steps: 1e12 }, work);
}

module.exports = { LIMITS, flagsOf, setUp };
