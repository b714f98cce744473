import type { Literal } from "../../runtime/core/format.js";
import { armsOf, fitsAnything, isData, isNullish, isRequired } from "../../runtime/core/queries.js";
import type { Key, Member, ObjectType, OfKind, Type } from "../../runtime/core/type.js";
import { DEEP } from "../../runtime/core/walked.js";
import { literal } from "./literal.js";
import { isScalar } from "./predicates.js";
import type { Predicates } from "./predicates.js";
import { isHeavy, SHORT_LIST } from "./reach.js";

// The fast path of a schema that converts. Each function gives the parsed copy of its value, or throws to leave the whole
// to the interpreter. `k` is the kit of `runtime/schema/parse/kit.ts`, which parses every part that has no code here.

/** Past so many functions, the further types are left to the kit. */
const MOST_FUNCTIONS = 400;

/** The text of a type's `parser`. */
export function emitParser(root: Type, predicates: Predicates): string {
  const writer = new ParserWriter(predicates);
  const start = writer.parse(root, "v");
  return `function(k){var part=k.part,date=k.date,compare=k.compare;${writer.finish()}return function(v){var d=0;return ${start}}}`;
}

class ParserWriter {
  readonly #predicates: Predicates;
  readonly #functions = new Map<unknown, { name: string; write: () => string }>();

  constructor(predicates: Predicates) {
    this.#predicates = predicates;
  }

  /** The expression for the parsed value of the variable `v`. */
  parse(type: Type, v: string): string {
    const { scope } = this.#predicates;
    if (fitsAnything(type)) return v;
    if (isScalar(type)) return `(${this.#takes(type, v)}?${v}:${this.#byKit(type, v)})`;
    if (type.kind === "object" && type.brand === "Date") return `date(${v},${scope.at(type)})`;
    const write = this.#bodyOf(type);
    const identity = scope.linkage.identify(type);
    if (!write || (this.#functions.size >= MOST_FUNCTIONS && !this.#functions.has(identity)))
      return this.#byKit(type, v);
    if (!this.#functions.has(identity))
      this.#functions.set(identity, { name: `m${this.#functions.size}`, write: () => this.#guard(type) + write() });
    return `${this.#functions.get(identity)?.name}(${v},d+1)`;
  }

  /** The declarations of the functions. Writing one may ask for more. */
  finish(): string {
    let text = "";
    for (const { name, write } of this.#functions.values()) text += `function ${name}(v,d){var x;${write()}}`;
    return text;
  }

  #byKit(type: Type, v: string): string {
    return `part(${v},${this.#predicates.scope.at(type)})`;
  }

  /** Whether a primitive fits as it is. Only the kit knows if a number has to be finite. */
  #takes(type: Type, v: string): string {
    const test = this.#predicates.test(type, v, "0");
    if (!armsOf(type).some(({ kind }) => kind === "number")) return test;
    return `${test}&&${type.kind === "number" && !type.loose ? `${v}*0===0` : `(typeof ${v}!=="number"||${v}*0===0)`}`;
  }

  /** A cyclic or shared value could keep a recursive function busy for ever. */
  #guard(type: Type): string {
    return isHeavy(type) ? `if(d>${DEEP})throw 0;${this.#predicates.scope.call("countSteps", "1")};` : "";
  }

  #bodyOf(type: Type): (() => string) | undefined {
    if (type.kind === "array") return () => this.#list(type);
    if (type.kind === "union") return this.#union(type);
    if (type.kind !== "object" || !isData(type)) return undefined;
    const { members, indexes = [] } = type;
    const [index, second] = indexes;
    if (index)
      return !second && !members.length && index.keys.kind === "string"
        ? () => this.#record(type, index.type)
        : undefined;
    const isPlain = ({ key, writeOnly }: Member): boolean => typeof key === "string" && !(key in {}) && !writeOnly;
    return members.every(isPlain) ? () => this.#object(type) : undefined;
  }

  #unlessObject(type: Type): string {
    return `if(typeof v!=="object"||v===null||${this.#predicates.scope.isArray("v")})return ${this.#byKit(type, "v")};`;
  }

  #list(type: OfKind<"array">): string {
    const { scope } = this.#predicates;
    const count = `if(n>${SHORT_LIST})${scope.call("countSteps", "n")};`;
    const constraints = type.constraints ? `if(${scope.at(type)}.breaks(o))throw 0;` : "";
    return (
      `if(!${scope.isArray("v")})return ${this.#byKit(type, "v")};var n=v.length,o=new ${scope.constant("globalThis.Array")}(n);` +
      `${count}for(var i=0;i<n;i++){x=v[i];o[i]=${this.parse(type.type, "x")}}${constraints}return o`
    );
  }

  #record(type: Type, item: Type): string {
    const { scope } = this.#predicates;
    const keys = `var keys=${scope.constant("globalThis.Object.keys")}(v),o={},key;${scope.call("countSteps", "keys.length")};`;
    const entry = `if((key=keys[i])==="__proto__")throw 0;x=v[key];o[key]=${this.parse(item, "x")}`;
    return `${this.#unlessObject(type)}${keys}for(var i=0;i<keys.length;i++){${entry}}return o`;
  }

  /** The members before the first that may be absent go into one literal, which is the quickest way to make an object. */
  #object(type: ObjectType): string {
    const { scope } = this.#predicates;
    const mayBeAbsent = (member: Member): boolean =>
      !isRequired(member) || !!member.type.loose || member.annotations?.default !== undefined;
    const first = type.members.findIndex(mayBeAbsent);
    const leading = first < 0 ? type.members : type.members.slice(0, first);
    const fields = leading.map(
      ({ key, type }) => `${scope.key(key)}:(x=v[${scope.key(key)}],${this.parse(type, "x")})`,
    );
    const others = [...type.members.entries()].slice(leading.length).map(([place, member]) => {
      const key = scope.key(member.key);
      const isSimplyOptional = !isRequired(member) && member.annotations?.default === undefined;
      const otherwise = isSimplyOptional ? "" : `else k.fill(o,${scope.at(type)},${place});`;
      return `if((x=v[${key}])!==void 0)o[${key}]=${this.parse(member.type, "x")};${otherwise}`;
    });
    return `${this.#unlessObject(type)}var o={${fields.join()}};${others.join("")}if(compare)compare(v,o);return o`;
  }

  /** A union has code if a primitive's kind or a tag tells the arm. */
  #union(type: Type): (() => string) | undefined {
    const arms = armsOf(type);
    const [scalars, others] = [arms.filter(isScalar), arms.filter((arm) => !isScalar(arm))];
    const tag = others.length > 1 ? distinctTag(others) : undefined;
    const [only] = others;
    if (!only || arms.some(fitsAnything) || (others.length > 1 && tag === undefined)) return undefined;
    return () => {
      const asItIs = scalars.map((arm) => `if(${this.#takes(arm, "v")})return v;`).join("");
      if (tag === undefined)
        return `${asItIs}return ${scalars.every(isNullish) ? "" : `typeof v!=="object"?${this.#byKit(type, "v")}:`}${this.parse(only, "v")}`;
      const cases = others.map(
        (arm) =>
          `${valuesAt(arm, tag)
            .map((value) => `case ${literal(value)}:`)
            .join("")}return ${this.parse(arm, "v")};`,
      );
      return `${asItIs}if(typeof v==="object"&&v!==null)switch(v[${this.#predicates.scope.key(tag)}]){${cases.join("")}}return ${this.#byKit(type, "v")}`;
    };
  }
}

/** The values that an arm requires under a key. */
function valuesAt(arm: Type, key: Key): Literal[] {
  const member = arm.kind === "object" ? arm.members.find((each) => each.key === key && !each.optional) : undefined;
  return member?.type.kind === "literal" ? member.type.values : [];
}

/** A key under which each arm requires values that no other arm takes. */
function distinctTag(arms: Type[]): Key | undefined {
  const [first] = arms;
  const keys = first?.kind === "object" ? first.members.map(({ key }) => key) : [];
  return keys.find((key) => {
    const lists = arms.map((arm) => valuesAt(arm, key));
    return lists.every((values) => values.length) && new Set(lists.flat()).size === lists.flat().length;
  });
}
