import { fits } from "../check/fits.js";
import { boxed, get } from "../check/values.js";
import { armsOf, signaturesOf } from "../descriptor/type.js";
import type { ObjectType, Type } from "../descriptor/type.js";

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
    if (get(object, key) === get({}, key))
      Reflect.defineProperty(object, key, { value: make(), enumerable: true, writable: true, configurable: true });
  }
  return object;
}

function blank(type: ObjectType, made: Map<Type, object>): object {
  const { brand, holds, of: [content] = [], sample = [] } = type;
  if (holds === "promise") return Promise.resolve(content && neutral(content, made));
  if (holds === "items") return sample.includes(Symbol.asyncIterator) ? (async function* () {})() : (function* () {})();
  if (type.calls ?? type.constructs) {
    const [signature] = signaturesOf(type);
    return function () {
      return signature && neutral(signature.returns);
    };
  }
  try {
    // A brand names a global class. If it is none here, this throws.
    return Reflect.construct(get(globalThis, brand ?? "Object") as ObjectConstructor, brand === "Date" ? [0] : []);
  } catch {
    // The class is not on this platform, or wants arguments: stand-in methods make it resemble.
    return {};
  }
}
