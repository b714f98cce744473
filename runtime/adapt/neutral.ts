import { fits } from "../core/fits.js";
import { joinPath } from "../core/print.js";
import { armsOf, signaturesOf } from "../core/queries.js";
import { attempt, prototypeOf } from "../core/reflect.js";
import type { ObjectType, Type } from "../core/type.js";
import { boxed, get, peek } from "../core/values.js";
import { blankInstance } from "./built-ins.js";

const PLAINEST = [undefined, null, 0, "", false, 0n];

type Made = Map<Type, object>;

/**
 * The plainest value that fits a type, for the member at `path`. `made` holds the objects under way, for
 * types that contain themselves.
 */
export function neutral(whole: Type, path = "", made: Made = new Map()): unknown {
  // Without `strictNullChecks` everything admits `undefined`, which is not what anyone means.
  const arms = armsOf(whole).map((arm): Type => (arm.loose ? { ...arm, loose: undefined, test: undefined } : arm));
  const plain = PLAINEST.findIndex((value) => arms.some((arm) => arm.kind !== "object" && fits(value, arm)));
  if (plain >= 0) return PLAINEST[plain];
  let broken: string | undefined;
  for (const type of armsOf(whole)) {
    const known = made.get(type);
    if (known) return known;
    const value = byKind(type, path, made);
    broken = type.breaks?.(value);
    if (!broken) return value;
    made.delete(type);
  }
  return broken && refuse(path, broken);
}

function refuse(path: string, broken: string): never {
  throw new TypeError(`No neutral value was found for ${path || "the type"} (${broken}). Supply that member yourself.`);
}

function byKind(type: Type, path: string, made: Made): unknown {
  const inner = (part: Type): unknown => neutral(part, path, made);
  const given: unknown = type.plainest && JSON.parse(type.plainest);
  if (type.kind === "array") return neutralList(type, Array.isArray(given) ? given : [], path, made);
  if (type.plainest) return given;
  switch (type.kind) {
    case "number":
    case "bits":
      return 0;
    case "string":
    case "casing":
      return "";
    case "symbol":
      return Symbol();
    case "literal":
      return type.values[0];
    case "bigintLiteral":
      return BigInt(type.digits);
    case "template":
      return String.raw({ raw: type.texts }, ...type.of.map(inner));
    case "tuple":
      return type.elements.filter(({ optional, rest }) => !optional && !rest).map((element) => inner(element.type));
    case "intersection": {
      // The constraints of a type parameter are a union beside it.
      const arms = type.of.flatMap((part) => (part.kind === "union" ? part.of.filter((arm) => arm.constraints) : []));
      if (!arms.length) return type.of.map(inner).reduce((all, part) => Object.assign(boxed(all), part));
      const values = [...type.of, ...arms].map((part) => attempt(() => inner(part), undefined));
      return values.find((value) => fits(value, type)) ?? refuse(path, "constraints on a type parameter");
    }
    case "object":
      return neutralObject(type, path, made);
    default:
      return type.kind === "nonPrimitive" ? {} : undefined;
  }
}

function neutralList(type: Type & { kind: "array" }, given: unknown[], path: string, made: Made): unknown[] {
  const items: unknown[] = [];
  const inside = new Map(made).set(type, items);
  // Items that have to differ cannot be an object that was made before.
  if (given.length) inside.delete(type.type);
  while (type.constraints?.some(({ minItems = 0 }) => items.length < minItems)) {
    const part = given[items.length];
    const make = (): unknown => neutral(type.type, `${path}[]`, new Map(inside));
    items.push(part === undefined ? make() : type.type.kind === "object" ? Object.assign(boxed(make()), part) : part);
  }
  return items;
}

function neutralObject(type: ObjectType, path: string, made: Made): object {
  const object = blank(type, path, made);
  made.set(type, object);
  // A real instance needs no stand-in for what it inherits, such as `valueOf`.
  const isReal = !!type.brand && prototypeOf(object) !== Object.prototype;
  const members = [
    ...(type.sample ?? []).map((key) => ({ key, make: () => () => undefined })),
    ...type.members
      .filter(({ optional }) => !optional)
      .map(({ key, type }) => ({ key, make: () => neutral(type, joinPath(path, key), made) })),
  ];
  for (const { key, make } of members) {
    if (peek(object, key) === get({}, key) && !(isReal && key in object))
      Reflect.defineProperty(object, key, { value: make(), enumerable: true, writable: true, configurable: true });
  }
  return object;
}

/* eslint-disable require-yield, @typescript-eslint/require-await -- they stand for generators that have nothing to give */
function* noItems(last: unknown): Generator<never> {
  return last;
}

async function* noLateItems(last: unknown): AsyncGenerator<never> {
  return last;
}
/* eslint-enable require-yield, @typescript-eslint/require-await */

function blank(type: ObjectType, path: string, made: Made): object {
  const { brand, holds, of: [content] = [], sample = [] } = type;
  if (holds === "promise") return Promise.resolve(content && neutral(content, path, made));
  if (holds === "items") {
    const last = type.returns && neutral(type.returns, path, made);
    return (sample.includes(Symbol.asyncIterator) ? noLateItems : noItems)(last);
  }
  if (type.calls ?? type.constructs) {
    const [signature] = signaturesOf(type);
    return function () {
      return signature && neutral(signature.returns, `${path}()`);
    };
  }
  // Where the class is not on this platform, stand-in methods make an object resemble it.
  return boxed(brand && blankInstance(brand));
}
