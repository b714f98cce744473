import { fits } from "../check/fits.js";
import { boxed, get, peek } from "../check/values.js";
import { armsOf, signaturesOf } from "../descriptor/type.js";
import type { ObjectType, Type } from "../descriptor/type.js";
import { blankInstance } from "./built-ins.js";

const PLAINEST = [undefined, null, 0, "", false, 0n];

/** The plainest value that fits a type. `made` holds the objects under way, for types that contain themselves. */
export function neutral(whole: Type, made = new Map<Type, object>()): unknown {
  // Without `strictNullChecks` everything admits `undefined`, which is not what anyone means.
  const arms = armsOf(whole).map((arm): Type => (arm.loose ? { ...arm, loose: undefined, test: undefined } : arm));
  const plain = PLAINEST.findIndex((value) => arms.some((arm) => arm.kind !== "object" && fits(value, arm)));
  const [type] = armsOf(whole);
  if (plain >= 0 || !type) return PLAINEST[plain];
  const inner = (part: Type): unknown => neutral(part, made);
  switch (type.kind) {
    case "symbol":
      return Symbol();
    case "literal":
      return type.values[0];
    case "bigintLiteral":
      return BigInt(type.digits);
    case "template":
      return String.raw({ raw: type.texts }, ...type.of.map(inner));
    case "array":
      return [];
    case "tuple":
      return type.elements.filter(({ optional, rest }) => !optional && !rest).map((element) => inner(element.type));
    case "intersection":
      return type.of.map(inner).reduce((all, part) => Object.assign(boxed(all), part));
    case "object":
      return made.get(type) ?? neutralObject(type, made);
    default:
      return type.kind === "nonPrimitive" ? {} : undefined;
  }
}

function neutralObject(type: ObjectType, made: Map<Type, object>): object {
  const object = blank(type, made);
  made.set(type, object);
  const members = [
    ...(type.sample ?? []).map((key) => ({ key, make: () => () => undefined })),
    ...type.members
      .filter(({ optional }) => !optional)
      .map(({ key, type }) => ({ key, make: () => neutral(type, made) })),
  ];
  for (const { key, make } of members) {
    if (peek(object, key) === get({}, key))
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

function blank(type: ObjectType, made: Map<Type, object>): object {
  const { brand, holds, of: [content] = [], sample = [] } = type;
  if (holds === "promise") return Promise.resolve(content && neutral(content, made));
  if (holds === "items") {
    const last = type.returns && neutral(type.returns, made);
    return (sample.includes(Symbol.asyncIterator) ? noLateItems : noItems)(last);
  }
  if (type.calls ?? type.constructs) {
    const [signature] = signaturesOf(type);
    return function () {
      return signature && neutral(signature.returns);
    };
  }
  // Where the class is not on this platform, stand-in methods make an object resemble it.
  return boxed(brand && blankInstance(brand));
}
