import { armsOf, fitsAnything } from "../../runtime/core/queries.js";
import type { Compiled, Type } from "../../runtime/core/type.js";
import { DEEP } from "../../runtime/core/walked.js";
import { ConstraintChecks } from "./constraints.js";
import { isInput, restsOnInput, testPlainInputs } from "./inputs.js";
import { isSpelledOutList, listBody } from "./lists.js";
import { isSpelledOutObject, objectBody, quickYes } from "./objects.js";
import { countsSteps, isHeavy, isRecursive, itemsOf } from "./reach.js";
import { isSpelledOutText, testScalar } from "./scalars.js";
import { Scope } from "./scope.js";
import type { Linkage } from "./scope.js";
import { findTagged, taggedBody } from "./tagged.js";
import type { Writer } from "./writer.js";

/** The text of the fields that emitted code adds to each of some types. */
export type Additions = Map<Type, Partial<Record<keyof Compiled, string>>>;

/**
 * Writes predicates that give the interpreter's verdict, or throw to leave it to the interpreter. The text names no
 * global but `globalThis`, since the user's module may shadow any other.
 */
export class Predicates implements Writer {
  readonly constraints: ConstraintChecks;
  readonly scope: Scope;
  remembersLists = false;
  readonly #types: Type[];
  /** The types whose tests have been written here, as a whole check or as a part of one. */
  readonly #tested = new Set<Type>();
  #plainInputs: [name: string | undefined] | undefined;

  /** @param types The table, where it may have inputs. */
  constructor(linkage: Linkage, types: Type[] = []) {
    this.#types = types;
    this.scope = new Scope(linkage);
    this.constraints = new ConstraintChecks(linkage.declareRoutine);
  }

  /** The statements that the expressions handed out so far need. */
  get declarations(): string {
    return this.scope.declarations + this.constraints.declarations;
  }

  /** A name for whether the shape's inputs are all mere data. Nothing, if it has none. */
  hasPlainInputs(): string | undefined {
    return (this.#plainInputs ??= [testPlainInputs(this.#types, this.scope)])[0];
  }

  /** Whether the emitted test of a type would do more than ask the interpreter. */
  isWorthwhile(type: Type): boolean {
    if (type.kind === "object") return !isInput(type) && isSpelledOutObject(type);
    if (type.kind === "tuple") return isSpelledOutList(type.elements);
    return (type.kind !== "template" && type.kind !== "casing") || isSpelledOutText(type);
  }

  /** Adds the `test` of a type, unless another helper gives it one. That helper is then made to run. */
  addTest(additions: Additions, type: Type): void {
    if (!this.#testElsewhere(type)) additions.set(type, { ...additions.get(type), test: this.testFunction(type) });
  }

  /** An error's path is found by testing the parts of a value in turn, so the parts that may be long get tests too. */
  withTestsOfLongParts(additions: Additions): Additions {
    const holders = [...this.#tested].filter(countsSteps);
    const entries = holders.flatMap((type) => (type.kind === "array" ? [] : itemsOf(type)));
    for (const type of [...holders, ...entries])
      if (this.isWorthwhile(type) && !isScalar(type) && !additions.get(type)?.test) this.addTest(additions, type);
    return additions;
  }

  testFunction(type: Type): string {
    const test = this.test(type, "v", "d");
    return /^(\w+)\(v(,d)?\)$/.exec(test)?.[1] ?? `function(v${isRecursive(type) ? ",d" : ""}){return ${test}}`;
  }

  /** A whole check of the variable `v`. */
  check(type: Type, v: string): string {
    const test = this.test(type, v, "0");
    return countsSteps(type) ? `(${this.scope.call("restartCount")},${test})` : test;
  }

  test(type: Type, v: string, depth: string): string {
    const elsewhere = this.#testElsewhere(type);
    if (elsewhere) return `${elsewhere}(${v})`;
    this.#tested.add(type);
    const plain = this.#strictTest(type, v, depth);
    const test = type.constraints ? `(${[plain, ...this.constraints.tests(type, v)].join("&&")})` : plain;
    return type.loose ? `(${v}==null||${test})` : test;
  }

  /** A test that is only an expression is repeated where it is used. */
  #testElsewhere(type: Type): string | undefined {
    const isShort = isScalar(type) || isMereFunction(type) || armsOf(type).some(fitsAnything);
    const test = isShort ? undefined : this.scope.linkage.testElsewhere?.(type);
    return test && this.scope.constant(test);
  }

  #strictTest(type: Type, v: string, depth: string): string {
    const { scope } = this;
    const call = (body: () => string): string => this.#call(type, v, depth, body);
    const interpreted = (): string => scope.call("interpret", v, scope.at(type));
    if (isInput(type)) return `${scope.constant(scope.call("testOf", scope.at(type)))}(${v})`;
    switch (type.kind) {
      case "union": {
        const tagged = findTagged(type.of);
        if (!tagged) return this.#union(type.of, v, depth);
        const lookUp = call(() => taggedBody(type, tagged, this));
        return tagged.others.length ? `(${lookUp}||${this.#union(tagged.others, v, depth)})` : lookUp;
      }
      case "intersection":
        return this.#intersection(type, type.of, v, depth);
      case "array":
        return fitsAnything(type.type) ? scope.isArray(v) : call(() => listBody([{ type, rest: true }], this));
      case "tuple":
        return isSpelledOutList(type.elements) ? call(() => listBody(type.elements, this)) : interpreted();
      case "object":
        if (!isSpelledOutObject(type)) return interpreted();
        return isMereFunction(type) ? `typeof ${v}==="function"` : call(() => objectBody(type, this));
      default:
        return testScalar(type, v, scope);
    }
  }

  /** A built-in or library type is slow to say no, so every other way to a yes comes first. */
  #union(arms: Type[], v: string, depth: string): string {
    const rank = (arm: Type): number =>
      isScalar(arm) ? 0 : arm.kind === "object" && (arm.brand ?? arm.sample) ? 2 : 1;
    const [first = [], middle = [], last = []] = [0, 1, 2].map((each) => arms.filter((arm) => rank(arm) === each));
    const quick = middle.length + last.length > 1 ? last.flatMap((arm) => quickYes(arm, v, this) ?? []) : [];
    const tests = (some: Type[]): string[] => some.map((arm) => this.test(arm, v, depth));
    const all = [...tests(first), ...quick, ...tests(middle), ...tests(last)];
    return all.includes("true") ? "true" : `(${all.join("||")})`;
  }

  #intersection(type: Type, parts: Type[], v: string, depth: string): string {
    const { scope } = this;
    const all = parts.map((part) => this.test(part, v, depth)).join("&&");
    if (!restsOnInput(type)) return `(${all})`;
    // Once the input is known the parts may become one object type. That can take more than they do, and it reads
    // the members of a value that a part takes without looking into it.
    const isWalked = parts
      .map((part) => `!${scope.at(part)}.brand&&!${scope.call("isViewOf", v, scope.at(part))}`)
      .join("&&");
    return `(${all}&&(${scope.at(type)}.kind!=="object"||${isWalked})||${v}!=null&&${scope.giveUp()})`;
  }

  #call(type: Type, v: string, depth: string, body: () => string): string {
    const isDeep = isRecursive(type);
    const limit = isDeep ? `if(d>${DEEP})throw 0;` : "";
    const count = isHeavy(type) ? `if(${this.scope.call("stepOver", isDeep ? "v,d" : "v")})return true;` : "";
    const name = this.scope.define(type, isDeep ? "v,d=0" : "v", () => `var x;${limit}${count}${body()}`);
    return `${name}(${isDeep ? `${v},${depth}` : v})`;
  }
}

function isMereFunction(type: Type): boolean {
  return (
    type.kind === "object" &&
    !!type.calls &&
    !type.members.length &&
    !(type.indexes ?? type.brand ?? type.sample ?? type.constructs)
  );
}

/** Whether no value of the type is an object or a function. */
export function isScalar(type: Type): boolean {
  return armsOf(type).every((arm) => !/^(any|unknown|nonPrimitive|array|tuple|object|intersection)$/.test(arm.kind));
}
