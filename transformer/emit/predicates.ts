import { mayModify } from "../../runtime/descriptor/modifiers.js";
import { armsOf, fitsAnything, hasMethods, isPlainMethod, isRequired } from "../../runtime/descriptor/type.js";
import type { Element, Key, Member, ObjectType, Type } from "../../runtime/descriptor/type.js";
import { ConstraintChecks } from "./constraints.js";
import { literal } from "./literal.js";
import { analyse } from "./reach.js";
import type { Reach } from "./reach.js";

/** Built-ins whose every instance has the methods of the type. */
const COMMON_BRANDS = /^(Date|RegExp|Promise|Uint8Array|ArrayBuffer)$/;
/** Deeper than this, a value is likely to be cyclic or a long list. */
const DEEPEST = 64;
const FUEL = 100_000;
/** The fuel that each item of the longest array adds, so that the total stays linear in the value. */
const FUEL_PER_ITEM = 64;

const GIVE_UP = "giveUp";

/**
 * Writes predicates that give the interpreter's verdict, or throw to leave it to the interpreter.
 * In the text, `k` is the runtime's kit and `t` the table of types. It names no global but
 * `globalThis`, since the user's module may shadow any other.
 */
export class Predicates {
  readonly constraints = new ConstraintChecks();
  readonly #types: Type[];
  readonly #reach: Reach;
  readonly #functions = new Map<Type | typeof GIVE_UP, string>();
  readonly #symbols = new Map<symbol, string>();
  #usesFuel = false;

  constructor(types: Type[]) {
    this.#types = types;
    this.#reach = analyse(types);
  }

  /** The declarations that the expressions handed out so far need. */
  get declarations(): string {
    const fuel = `var n=0,m=0;function spend(c){if(c>m){n+=(c-m)*${FUEL_PER_ITEM};m=c}if((n-=c)<0)throw 0}`;
    const symbols = [...this.#symbols].map(
      ([symbol, name]) => `var ${name}=k.symbol(${literal(symbol.description?.replace(/^(Symbol|nodejs)\./, ""))});`,
    );
    return [
      "var isArray=k.isArray;",
      this.#usesFuel ? fuel : "",
      this.constraints.declarations,
      ...symbols,
      ...this.#functions.values(),
    ].join("");
  }

  /** The field `fast` of a shape, if it has anything to hold: these fields by type, and what checks constraints. */
  fastField(fields = new Map<Type, string[]>()): string {
    const entries = [...new Set([...fields.keys(), ...this.#types.filter((type) => type.constraints)])].flatMap(
      (type) => {
        const all = [...(fields.get(type) ?? []), ...this.constraints.fields(type)];
        return all.length ? `${this.indexOf(type)}:{${all.join()}}` : [];
      },
    );
    return entries.length ? `,fast:function(k,t){"use strict";${this.declarations}return{${entries.join()}}}` : "";
  }

  indexOf(type: Type): number {
    return this.#types.indexOf(type);
  }

  /** A key as it stands between square brackets. */
  key(key: Key): string {
    if (typeof key === "string") return literal(key);
    if (!this.#symbols.has(key)) this.#symbols.set(key, `y${this.#symbols.size}`);
    return this.#symbols.get(key) ?? "";
  }

  /** Whether the emitted test of a type would do more than ask the interpreter. */
  isWorthwhile(type: Type): boolean {
    return type.kind === "object"
      ? isSpelledOut(type)
      : type.kind === "tuple"
        ? isSpelledOutTuple(type.elements)
        : /^(array|union|intersection)$/.test(type.kind);
  }

  /** A function that makes a whole check of its argument. */
  testFunction(type: Type): string {
    const check = this.check(type, "v");
    return /^(p\d+)\(v\)$/.exec(check)?.[1] ?? `function(v){return ${check}}`;
  }

  /** A whole check of the variable `v`. */
  check(type: Type, v: string): string {
    const test = this.#test(type, v, "0");
    if (!this.#reach.needsFuel(type)) return test;
    this.#usesFuel = true;
    return `(n=${FUEL},m=0,${test})`;
  }

  #test(type: Type, v: string, depth: string): string {
    const plain = this.#strictTest(type, v, depth);
    const test = type.constraints ? `(${[plain, ...this.constraints.tests(type, v)].join("&&")})` : plain;
    return type.loose ? `(${v}==null||${test})` : test;
  }

  #strictTest(type: Type, v: string, depth: string): string {
    switch (type.kind) {
      case "any":
      case "unknown":
        return "true";
      case "never":
        return "false";
      case "void":
      case "undefined":
        return `${v}===void 0`;
      case "null":
        return `${v}===null`;
      case "string":
      case "number":
      case "boolean":
      case "bigint":
      case "symbol":
        return `typeof ${v}==="${type.kind}"`;
      case "nonPrimitive":
        return isObject(v);
      case "literal":
        return `(${type.values.map((value) => `${v}===${literal(value)}`).join("||")})`;
      case "union":
      case "intersection":
        return `(${type.of.map((part) => this.#test(part, v, depth)).join(type.kind === "union" ? "||" : "&&")})`;
      case "array":
        return fitsAnything(type.type) ? `isArray(${v})` : this.#call(type, v, depth);
      case "tuple":
        return isSpelledOutTuple(type.elements) ? this.#call(type, v, depth) : this.#interpreted(type, v);
      case "object":
        if (!isSpelledOut(type)) return this.#interpreted(type, v);
        return type.calls && !type.members.length && !type.indexes
          ? `typeof ${v}==="function"`
          : this.#call(type, v, depth);
      default:
        return `k.fits(${v},t[${this.indexOf(type)}])`;
    }
  }

  #interpreted(type: Type, v: string): string {
    const fits = `k.fits(${v},t[${this.indexOf(type)}])`;
    if (
      type.kind === "object" &&
      !type.members.length &&
      !type.indexes &&
      type.holds !== "entries" &&
      type.holds !== "values"
    ) {
      return type.brand && COMMON_BRANDS.test(type.brand)
        ? `(${v} instanceof globalThis.${type.brand}||${fits})`
        : fits;
    }
    // Each call of the interpreter starts afresh, so in a loop it could walk a shared part many times.
    if (!this.#reach.isRepeated(type)) return fits;
    this.#functions.set(GIVE_UP, "function giveUp(){throw 0}");
    return `(${v}!=null&&giveUp())`;
  }

  #call(type: Type, v: string, depth: string): string {
    const name = `p${this.indexOf(type)}`;
    const isDeep = this.#reach.needsFuel(type);
    if (!this.#functions.has(type)) {
      this.#functions.set(type, "");
      const guard = this.#reach.isUnbounded(type) ? `if(d>${DEEPEST})throw 0;spend(1);` : "";
      this.#usesFuel ||= isDeep;
      this.#functions.set(type, `function ${name}(${isDeep ? "v,d" : "v"}){var x;${guard}${this.#body(type)}}`);
    }
    return `${name}(${isDeep ? `${v},${depth}` : v})`;
  }

  #body(type: Type): string {
    if (type.kind === "object") return this.#objectBody(type);
    const elements: Element[] = type.kind === "tuple" ? type.elements : [{ type, rest: true }];
    const fixed = elements.filter(({ rest }) => !rest);
    const list = elements.find(({ rest }) => rest)?.type;
    const least = fixed.filter(({ optional }) => !optional).length;
    const conditions = [
      "isArray(v)",
      ...(least ? [`v.length>=${least}`] : []),
      ...(list ? [] : [`v.length<=${fixed.length}`]),
      ...fixed.map((element, index) => this.#part(element, `v[${index}]`)),
    ];
    const loop = list?.kind === "array" ? this.#loop(type, "v", fixed.length, this.#part(list, "v[i]")) : "";
    return `if(!(${conditions.join("&&")}))return false;${loop}return true`;
  }

  #loop(owner: Type, list: string, from: number, test: string): string {
    const charge = this.#reach.needsFuel(owner) ? `spend(${list}.length);` : "";
    return `${charge}for(var i=${from};i<${list}.length;i++)if(!${test})return false;`;
  }

  #part({ type, optional }: { type: Type; optional?: true | undefined }, access: string): string {
    const test = this.#test(type, "x", "d+1");
    return `(x=${access},${optional ? `x===void 0||${test}` : test})`;
  }

  #member(member: Member): string {
    const key = this.key(member.key);
    return [
      this.#part(member, `v[${key}]`),
      ...(member.declared ? ['typeof x!=="function"'] : []),
      ...(member.type.loose && isRequired(member) ? [`(x!==void 0||k.has(v,${key}))`] : []),
    ].join("&&");
  }

  #objectBody(type: ObjectType): string {
    const self = `t[${this.indexOf(type)}]`;
    const [index] = type.indexes ?? [];
    // A discriminant comes first: it rules an arm out before anything large is walked.
    const members = type.members
      .filter((member) => !fitsAnything(member.type) && !member.writeOnly)
      .sort((a, b) => Number(isTag(b)) - Number(isTag(a)));
    const conditions = [
      type.calls ? 'typeof v==="function"' : index ? isObject("v") : "v!=null",
      ...(index && index.type.kind !== "any" ? ["!isArray(v)"] : []),
      ...members.map((member) =>
        mayModify(type, member)
          ? `(k.isModifier(v,${self},${self}.members[${type.members.indexOf(member)}])||${this.#member(member)})`
          : this.#member(member),
      ),
      ...(hasMethods(type) ? [`k.agrees(v,${self})`] : []),
    ];
    // A view that is nothing but methods passes the walk anyway, and unobserved.
    const view =
      hasMethods(type) && (index || !type.members.every(isPlainMethod)) ? `if(k.isViewOf(v,${self}))return true;` : "";
    if (!index || fitsAnything(index.type)) return `${view}return ${conditions.join("&&")}`;
    const declared = type.members
      .filter(({ key }) => typeof key === "string")
      .map(({ key }) => `keys[i]===${this.key(key)}||`);
    const loop = this.#loop(type, "keys", 0, `(${declared.join("")}${this.#part(index, "v[keys[i]]")})`);
    return `${view}if(!(${conditions.join("&&")}))return false;var keys=globalThis.Object.keys(v);${loop}return true`;
  }
}

function isObject(v: string): string {
  return `(typeof ${v}==="object"?${v}!==null:typeof ${v}==="function")`;
}

function isTag({ type }: Member): boolean {
  return type.kind === "literal";
}

/** Brands, samples, constructors and the rarer index signatures are left to the interpreter. */
function isSpelledOut({ brand, sample, constructs, indexes = [] }: ObjectType): boolean {
  return !brand && !sample && !constructs && indexes.length < 2 && indexes.every(({ keys }) => keys.kind === "string");
}

export function isSpelledOutTuple(elements: Element[]): boolean {
  return elements.every(({ rest, type }, index) => !rest || (type.kind === "array" && index === elements.length - 1));
}

/** Whether no value of the type is an object or a function. */
export function isScalar(type: Type): boolean {
  return armsOf(type).every((arm) => !/^(any|unknown|nonPrimitive|array|tuple|object|intersection)$/.test(arm.kind));
}
