import type { Build } from "./search.js";

type Bounds = (number | undefined)[];

/** Nothing larger is made. */
const LARGEST = 100_000;

/** How many times the usual spread an upper bound may lie away, and still be visited. */
const REACH = 10;

/** Lengths within all bounds: up to `spread` more than the least, or the most. */
export function sizesWithin(lows: Bounds, highs: Bounds, spread: number): Build<number> {
  const least = Math.max(0, ...lows.map((low) => low ?? 0));
  const room = Math.min(...highs.map((high) => high ?? Infinity)) - least;
  if (room < 0 || least > LARGEST) return () => undefined;
  return (decide) => {
    const more = decide(Math.min(room, spread));
    return least + (more === spread && room <= REACH * spread ? room : more);
  };
}
