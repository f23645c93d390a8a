/** A seeded source of choices (mulberry32), for generators that edit what they have made. */
export function createRandom(seed) {
  let state = seed;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (bound) => Math.floor(next() * bound);
  const pick = (items) => items[below(items.length)];
  return {
    below,
    pick,
    chance: (odds) => next() < odds,
    word: (words) => pick(words.split(' ')),
    some: (most, make, least = 0) => Array.from({ length: least + below(most - least + 1) }, make),
  };
}

/** Every `[owner, key]` in some JSON. */
export function placesIn(json) {
  const owners = [json];
  const places = [];
  for (const owner of owners) {
    for (const key of Object.keys(owner)) {
      places.push([owner, key]);
      if (owner[key] && typeof owner[key] === 'object') owners.push(owner[key]);
    }
  }
  return places;
}
