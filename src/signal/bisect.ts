/** The point between `low` and `high`, to the last bit, where `isPast` turns from false to true. */
export function bisect(low: number, high: number, isPast: (x: number) => boolean): number {
  for (;;) {
    const middle = low / 2 + high / 2;
    if (!(low < middle && middle < high)) return high;
    if (isPast(middle)) high = middle;
    else low = middle;
  }
}
