/** The index of the last item whose key is at most `wanted`, or -1. The items are in ascending order of that key. */
export function lastUpTo<T, Key extends number | string>(
  items: ArrayLike<T>,
  wanted: Key,
  keyOf: (item: T) => Key,
): number {
  let low = -1;
  for (let high = items.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (keyOf(items[middle]!) <= wanted) low = middle;
    else high = middle;
  }
  return low;
}
