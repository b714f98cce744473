import type { Type } from "../../runtime/core/type.js";
import { SHORT_LIST } from "./reach.js";
import type { Scope } from "./scope.js";

/** What the body of a predicate is written with. In it, `v` is the value, `d` its depth and `x` one of its parts. */
export interface Writer {
  readonly scope: Scope;
  /** It writes the tests of a recursive definition, in which a checked function reads a long list only once. */
  readonly remembersLists: boolean;
  /** The test of the variable `v`, as part of a larger check. */
  test(type: Type, v: string, depth: string): string;
  /** The same as a function of the value and its depth. */
  testFunction(type: Type): string;
  hasPlainInputs(): string | undefined;
}

/** Reads a part once, into `x`, and tests it. */
export function testPart(place: { type: Type; optional?: true | undefined }, access: string, writer: Writer): string {
  const test = writer.test(place.type, "x", "d+1");
  return `(x=${access},${place.optional && test !== "true" ? `x===void 0||${test}` : test})`;
}

/** Tests a part that nothing else needs. A test that mentions it only once reads it in place. */
export function testOnce(type: Type, access: string, writer: Writer): string {
  const test = writer.test(type, "x", "d+1");
  const [, before, after] = /^(typeof |\w+\()x(==="\w+"|\))$/.exec(test) ?? [];
  return before ? `${before}${access}${after}` : `(x=${access},${test})`;
}

/** Statements that return false unless `test` holds for each `i` below `end`. */
export function loop(from: number, end: string, test: string, { scope }: Writer): string {
  const count = `if(${end}>${SHORT_LIST})${scope.call("countSteps", end)};`;
  return `${count}for(var i=${from};i<${end};i++)if(!${test})return false;`;
}

/** What a shape will be used for. */
export interface Use {
  /** Its methods may be called through a view or under `enforce`. */
  hasCalls: boolean;
  /** Its views may be `deep`, so the types that cross them get stubs too. */
  isDeep: boolean;
  /** It is a table, which may reach any function of this package with any options. */
  isTable: boolean;
}
