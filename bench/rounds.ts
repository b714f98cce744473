import { median } from "./table.js";

/**
 * Measures each side several times, and gives the median of each. The sides take turns, so that a change in the
 * machine's speed falls on them all. `PROCESSES` in the environment replaces the usual count.
 */
export function mediansOf(round: () => number[], usualCount = 3): number[] {
  const rounds = Array.from({ length: Number(process.env.PROCESSES ?? usualCount) }, round);
  return rounds[0].map((_, column) => median(rounds.map((figures) => figures[column])));
}
