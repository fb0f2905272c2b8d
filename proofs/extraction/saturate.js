// Cuts counts down as src/plan/lower.rs does, since the compiler of proofs/engine takes them as they come.

const MAX_SUBJECT = 2n ** 30n;

/**
 * Proved as `saturating_a_count_is_sound` in `proofs/Theorems.v`.
 * @param {bigint} min
 */
const saturated = (min) => (min > MAX_SUBJECT + 2n ? MAX_SUBJECT + 2n : min);

/**
 * It works on the text, because a count may have more digits than a number keeps.
 * @param {string} tree the parser's JSON
 */
export function saturateCounts(tree) {
  return tree.replaceAll(/"prefix":"(\w+)","n":(\d+)(?:,"m":(\d+))?/g, (_, prefix, n, m = n) => {
    const [min, optional] = [saturated(BigInt(n)), BigInt(m) - BigInt(n)];
    // Proved as `distant_maximum_is_none` in `proofs/Theorems.v`.
    return `"prefix":"${optional > MAX_SUBJECT ? 'AtLeast' : prefix}","n":${min},"m":${min + optional}`;
  });
}
