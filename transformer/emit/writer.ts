import type { Type } from "../../runtime/core/type.js";
import type { Fuel } from "./fuel.js";
import type { Scope } from "./scope.js";

/** What the body of a predicate is written with. In it, `v` is the value, `d` its depth and `x` one of its parts. */
export interface Writer {
  readonly scope: Scope;
  readonly fuel: Fuel;
  /** The test of the variable `v`, as part of a larger check. */
  test(type: Type, v: string, depth: string): string;
  hasPlainInputs(): string | undefined;
}

/** Reads a part once, into `x`, and tests it. */
export function testPart(place: { type: Type; optional?: true | undefined }, access: string, writer: Writer): string {
  const test = writer.test(place.type, "x", "d+1");
  return `(x=${access},${place.optional ? `x===void 0||${test}` : test})`;
}

/** Statements that return false unless `test` holds for each `i` below `end`. */
export function loop(owner: Type, from: number, end: string, test: string, writer: Writer): string {
  return `${writer.fuel.charge(owner, end)}for(var i=${from};i<${end};i++)if(!${test})return false;`;
}
