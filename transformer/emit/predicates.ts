import { armsOf, fitsAnything } from "../../runtime/core/type.js";
import type { Type } from "../../runtime/core/type.js";
import { ConstraintChecks } from "./constraints.js";
import { Fuel } from "./fuel.js";
import { isInput, restsOnInput, testPlainInputs } from "./inputs.js";
import { isSpelledOutList, listBody } from "./lists.js";
import { isSpelledOutObject, objectBody, quickYes } from "./objects.js";
import { isSpelledOutText, testScalar } from "./scalars.js";
import { Scope } from "./scope.js";
import type { Writer } from "./writer.js";

/**
 * Writes predicates that give the interpreter's verdict, or throw to leave it to the interpreter.
 * In the text, `k` is the runtime's kit and `t` the table of types. It names no global but
 * `globalThis`, since the user's module may shadow any other.
 */
export class Predicates implements Writer {
  readonly constraints = new ConstraintChecks();
  readonly scope: Scope;
  readonly fuel: Fuel;
  readonly #types: Type[];
  /** The types whose tests have been written, as a whole check or as a part of one. */
  readonly #tested = new Set<Type>();
  #plainInputs: [name: string | undefined] | undefined;

  constructor(types: Type[]) {
    this.#types = types;
    this.scope = new Scope(types);
    this.fuel = new Fuel(types, this.scope);
  }

  /** The field `fast` of a shape, if it has anything to hold: these fields by type, and what checks constraints. */
  fastField(fields = new Map<Type, string[]>()): string {
    // An error's path is found by testing the parts of the value in turn, and only a long one makes that slow.
    for (const type of [...this.#tested].filter((each) => this.fuel.reach.mayBeLong(each))) {
      const others = fields.get(type) ?? [];
      if (this.isWorthwhile(type) && !isScalar(type) && !others.some((field) => field.startsWith("test:")))
        fields.set(type, [...others, `test:${this.testFunction(type)}`]);
    }
    // An input's type belongs to another shape.
    const own = [...new Set([...fields.keys(), ...this.#types.filter((type) => type.constraints)])].filter(
      (type) => !isInput(type),
    );
    const entries = own.flatMap((type) => {
      const all = [...(fields.get(type) ?? []), ...this.constraints.fields(type)];
      return all.length ? `${this.scope.indexOf(type)}:{${all.join()}}` : [];
    });
    const declarations = this.scope.declarations + this.constraints.declarations;
    return entries.length ? `,fast:function(k,t){"use strict";${declarations}return{${entries.join()}}}` : "";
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

  /** A function that makes a whole check of its argument. */
  testFunction(type: Type): string {
    const check = this.check(type, "v");
    return /^(p\d+)\(v\)$/.exec(check)?.[1] ?? `function(v){return ${check}}`;
  }

  /** A whole check of the variable `v`. */
  check(type: Type, v: string): string {
    return this.fuel.fill(type, this.test(type, v, "0"));
  }

  test(type: Type, v: string, depth: string): string {
    this.#tested.add(type);
    const plain = this.#strictTest(type, v, depth);
    const test = type.constraints ? `(${[plain, ...this.constraints.tests(type, v)].join("&&")})` : plain;
    return type.loose ? `(${v}==null||${test})` : test;
  }

  #strictTest(type: Type, v: string, depth: string): string {
    const call = (body: () => string): string => this.#call(type, v, depth, body);
    if (isInput(type)) return call(() => this.fuel.inputBody(type));
    switch (type.kind) {
      case "union":
        return this.#union(type.of, v, depth);
      case "intersection":
        return this.#intersection(type, type.of, v, depth);
      case "array":
        return fitsAnything(type.type) ? `isArray(${v})` : call(() => listBody(type, [{ type, rest: true }], this));
      case "tuple":
        return isSpelledOutList(type.elements)
          ? call(() => listBody(type, type.elements, this))
          : this.#interpreted(type, v);
      case "object":
        if (!isSpelledOutObject(type)) return this.#interpreted(type, v);
        return type.calls && !type.members.length && !(type.indexes ?? type.brand ?? type.sample ?? type.constructs)
          ? `typeof ${v}==="function"`
          : call(() => objectBody(type, this));
      default:
        return testScalar(type, v, this.scope);
    }
  }

  /** A built-in or library type is slow to say no, so every other way to a yes comes first. */
  #union(arms: Type[], v: string, depth: string): string {
    const rank = (arm: Type): number =>
      isScalar(arm) ? 0 : arm.kind === "object" && (arm.brand ?? arm.sample) ? 2 : 1;
    const [first = [], middle = [], last = []] = [0, 1, 2].map((each) => arms.filter((arm) => rank(arm) === each));
    const quick = middle.length + last.length > 1 ? last.flatMap((arm) => quickYes(arm, v, this) ?? []) : [];
    const tests = (some: Type[]): string[] => some.map((arm) => this.test(arm, v, depth));
    return `(${[...tests(first), ...quick, ...tests(middle), ...tests(last)].join("||")})`;
  }

  #intersection(type: Type, parts: Type[], v: string, depth: string): string {
    const { scope } = this;
    const all = parts.map((part) => this.test(part, v, depth)).join("&&");
    if (!restsOnInput(type)) return `(${all})`;
    // Once the input is known the parts may become one object type. That can take more than they do, and it reads
    // the members of a value that a part takes at a glance.
    const isWalked = parts.map((part) => `!${scope.at(part)}.brand&&!k.isViewOf(${v},${scope.at(part)})`).join("&&");
    return `(${all}&&(${scope.at(type)}.kind!=="object"||${isWalked})||${v}!=null&&${scope.giveUp()})`;
  }

  #interpreted(type: Type, v: string): string {
    this.fuel.loseCount(type);
    // Each call of the interpreter starts afresh, so in a loop it could walk a shared part many times.
    return this.fuel.reach.isRepeated(type)
      ? `(${v}!=null&&${this.scope.giveUp()})`
      : `k.fits(${v},${this.scope.at(type)})`;
  }

  #call(type: Type, v: string, depth: string, body: () => string): string {
    const isDeep = this.fuel.reach.needsFuel(type);
    const name = this.scope.define(type, isDeep ? "v,d" : "v", () => `var x;${this.fuel.enter(type)}${body()}`);
    return `${name}(${isDeep ? `${v},${depth}` : v})`;
  }
}

/** Whether no value of the type is an object or a function. */
export function isScalar(type: Type): boolean {
  return armsOf(type).every((arm) => !/^(any|unknown|nonPrimitive|array|tuple|object|intersection)$/.test(arm.kind));
}
