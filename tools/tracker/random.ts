/** A source of numbers from 0 up to 1. It uses only integer arithmetic, so a seed gives the same run everywhere. */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
}
