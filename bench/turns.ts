import { median } from "./table.js";

const MILLISECONDS = 1500;

/**
 * Gives the median time of each side, within one process. `round` does a short piece of a side's work and says how long
 * that took. The sides take turns, so that a busy machine slows them alike.
 */
export function takeTurns<Side>(sides: Side[], round: (side: Side) => number): number[] {
  const turns: number[][] = [];
  // The first round of a turn only warms the caches.
  for (const end = performance.now() + MILLISECONDS; performance.now() < end;)
    turns.push(sides.map((side) => (round(side), round(side))));
  const warm = turns.slice(turns.length >> 1);
  return sides.map((_, column) => median(warm.map((turn) => turn[column])));
}
