// For references.rs. A getter that Rust had made would keep its instance alive, and fail once that has trapped.

/**
 * Gives a group that is referred to both by number and by name its `references`. No other group can share that list,
 * so it is made only when it is read.
 * @param {object} group
 * @param {{ start: number }[]} byNumber
 * @param {{ start: number }[]} byName
 */
export function mergeOnDemand(group, byNumber, byName) {
  /** @type {unknown} */
  let merged;
  Object.defineProperty(group, 'references', {
    get: () => (merged ??= [...byNumber, ...byName].sort((first, second) => first.start - second.start)),
    set(list) {
      merged = list;
    },
    configurable: true,
  });
}
