import { decimal } from "../core/constraints.js";
import type { Decimal } from "../core/constraints.js";
import type { Constraints } from "../core/format.js";
import type { Build, Decide } from "./search.js";

/** The multiples of `step` from `first` times it to `last` times it. */
interface Grid {
  step: Decimal;
  first: bigint;
  last: bigint;
}

const FRACTIONS = 2 ** 32;

export function numbersWithin(all: Constraints[]): Build<number> {
  const lows = all.flatMap(({ minimum, exclusiveMinimum }) => [minimum ?? [], beside(exclusiveMinimum, 1)].flat());
  const highs = all.flatMap(({ maximum, exclusiveMaximum }) => [maximum ?? [], beside(exclusiveMaximum, -1)].flat());
  const low = lows.length ? Math.max(...lows) : -farBeyond(highs);
  const high = highs.length ? Math.min(...highs) : farBeyond(lows);
  if (low > high || !Number.isFinite(low) || !Number.isFinite(high)) return () => undefined;

  const steps = all.flatMap(({ multipleOf, integer }) => [multipleOf ?? [], integer ? 1 : []].flat());
  const gridOf = (step: Decimal): Grid => ({ step, first: -stepsIn(-low, step), last: stepsIn(high, step) });
  if (steps.length) {
    const grid = gridOf(steps.map(decimal).reduce(commonMultiple));
    return (decide) => pointOn(grid, decide);
  }
  let coarse = gridOf(decimal(1));
  while (coarse.first > coarse.last) coarse = gridOf({ digits: 1n, power: coarse.step.power - 1 });
  const grids = [coarse, gridOf({ digits: 1n, power: coarse.step.power - 2 })];
  return (decide) => {
    const grid = grids[decide(grids.length)];
    if (grid) return pointOn(grid, decide);
    const share = decide(FRACTIONS) / FRACTIONS;
    return Math.min(high, Math.max(low, low * (1 - share) + high * share));
  };
}

/** Where an open side ends. */
function farBeyond(bounds: number[]): number {
  return Math.min(Number.MAX_VALUE, Math.max(Number.MAX_SAFE_INTEGER, ...bounds.map((bound) => 2 * Math.abs(bound))));
}

/** The next double above or below a bound, if there is a bound. */
function beside(bound: number | undefined, direction: 1 | -1): number | [] {
  if (bound === undefined) return [];
  if (bound === 0) return direction * Number.MIN_VALUE;
  const bits = new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, bound);
  bits.setBigInt64(0, bits.getBigInt64(0) + BigInt(direction * Math.sign(bound)));
  return bits.getFloat64(0);
}

function pointOn({ step, first, last }: Grid, decide: Decide): number | undefined {
  if (first > last) return undefined;
  const origin = first > 0n ? first : last < 0n ? last : 0n;
  const isDown = origin > first && (origin === last || decide(1) === 1);
  const room = isDown ? origin - first : last - origin;
  const most = Math.min(Number(room), Number.MAX_SAFE_INTEGER);
  const decided = decide(most);
  const distance = decided === most ? room : BigInt(decided);
  return Number(`${(isDown ? origin - distance : origin + distance) * step.digits}e${step.power}`);
}

function aligned(a: Decimal, b: Decimal): [a: bigint, b: bigint, power: number] {
  const power = Math.min(a.power, b.power);
  return [a.digits * 10n ** BigInt(a.power - power), b.digits * 10n ** BigInt(b.power - power), power];
}

/** The quotient, rounded down. */
function stepsIn(value: number, step: Decimal): bigint {
  const [dividend, divisor] = aligned(decimal(value), step);
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

function commonMultiple(first: Decimal, second: Decimal): Decimal {
  const [a, b, power] = aligned(first, second);
  const divisorOf = (x: bigint, y: bigint): bigint => (y ? divisorOf(y, x % y) : x);
  return { digits: (a * b) / divisorOf(a, b), power };
}
