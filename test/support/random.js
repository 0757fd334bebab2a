/** A small seeded generator (xorshift), so that a failure can be run again. */
function seeded(seed) {
  let state =
    [...String(seed)].reduce((hash, character) => Math.imul(hash ^ character.charCodeAt(0), 16777619), 2166136261) || 1;
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  return {
    below,
    pick: (items) => items[below(items.length)],
    chance: (percent) => below(100) < percent,
    times: (low, high, make) => Array.from({ length: low + below(high - low + 1) }, (_, index) => make(index)),
  };
}

module.exports = { seeded };
