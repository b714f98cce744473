import type { ObjectType } from "../../runtime/core/type.js";
import { literal } from "./literal.js";
import type { Scope } from "./scope.js";

// Quick ways to say yes to the usual value of a built-in or library type. A no proves nothing.

/** Every instance has the brand, or else the methods, though the prototype does not carry the class's name. */
const UNTAGGED = /^(Date|RegExp|Buffer|Promise|Map|Set|ArrayBuffer|\w+\d\w*Array|\w*Error)$/;

/** The global of a brand's name may be missing, or be something else. */
const CLASS_OF =
  "function classOf(n,isKnown){var c=globalThis[n];" +
  'return typeof c==="function"&&c.prototype&&(isKnown||c.name===n&&c.prototype[globalThis.Symbol.toStringTag]===n)?c:classOf}';

/** Being a constructor never changes, and finding it out is slow. */
const IS_CLASS =
  "var classes=new globalThis.WeakSet(),lastClass=globalThis.Object;" +
  "function isClass(v){if(v!==lastClass&&!classes.has(v)){" +
  "try{globalThis.Reflect.construct(globalThis.Object,[],v)}catch(e){return false}classes.add(v)}lastClass=v;return true}";

/** The class is looked up on first need, since some globals load a library when they are read. */
export function testInstance(brand: string, v: string, scope: Scope): string {
  const name = `b${scope.constant(literal(brand))}`;
  scope.declare(CLASS_OF);
  scope.declare(`var ${name};`);
  const find = `${name}=classOf(${name.slice(1)},${UNTAGGED.test(brand)})`;
  return `typeof ${v}==="object"&&${v} instanceof(${name}||(${find}))`;
}

/** Whether an instance of the brand may still not fit: `Object.create(Error.prototype)` has only its members to show. */
export function needsMembers({ brand = "", members }: ObjectType): boolean {
  return brand.endsWith("Error") && members.length > 0;
}

export function testErrorTag(v: string, scope: Scope): string {
  return `${scope.constant("globalThis.Object.prototype.toString")}.call(${v})==="[object Error]"`;
}

export function testConstructor(v: string, scope: Scope): string {
  scope.declare(IS_CLASS);
  return `typeof ${v}==="function"&&isClass(${v})`;
}

/** Whether `v` has the methods that start a sample, and so more than half. */
export function testSample({ sample = [] }: ObjectType, v: string, scope: Scope): string {
  const enough = sample.slice(0, (sample.length >> 1) + 1);
  return enough.map((key) => `typeof ${v}[${scope.key(key)}]==="function"`).join("&&") || "false";
}

/** A collection's size and its iterator, by the built-in's own methods, which run no override and know every realm. */
export function readCollection(type: ObjectType, v: string, scope: Scope): { size: string; iterator: string } {
  const [name, method] = type.holds === "entries" ? ["Map", "entries"] : ["Set", "values"];
  const prototype = `globalThis.${name}.prototype`;
  return {
    size: `${scope.constant(`globalThis.Object.getOwnPropertyDescriptor(${prototype},"size").get`)}.call(${v})`,
    iterator: `${scope.constant(`${prototype}.${method}`)}.call(${v})`,
  };
}
