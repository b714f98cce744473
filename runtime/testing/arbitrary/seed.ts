import { kindOf } from "../../core/received.js";
import { thrownAt } from "../../core/errors.js";

/** The seed that the user gave to `entry`, or else a new one. */
export function seedFrom(seed: unknown, entry: unknown): number {
  if (seed === undefined) return Math.floor(Math.random() * 2 ** 31);
  if (typeof seed === "number" && Number.isFinite(seed)) return seed;
  const received = typeof seed === "number" ? seed : kindOf(seed);
  throw thrownAt(entry, new TypeError(`The option seed must be a finite number, and is ${received}.`));
}
