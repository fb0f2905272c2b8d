/** The least number below `count` that passes, or else `count`. All numbers above one that passes must pass too. */
export function firstThat(count: number, passes: (number: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
