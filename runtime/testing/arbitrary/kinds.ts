import { boolean, constant, constantFrom, integer, tuple } from "fast-check";
import type { Arbitrary } from "fast-check";
import { armsOf, isNullish, isRequired } from "../../core/queries.js";
import type { Type } from "../../core/type.js";
import { array } from "../../kinds/array.js";
import { constraintsOf } from "../../solve/scalars.js";
import { withRules } from "../../tables/rules.js";
import { constrainedItems } from "./constrained-lists.js";
import { constrainedScalars } from "./constrained.js";
import type { Maker } from "./maker.js";
import { elements, objects } from "./objects.js";
import { list, merged, plain } from "./recipe.js";
import type { Recipe } from "./recipe.js";
import { bigints, lists, numbers, strings } from "./sized.js";
import { texts } from "./text.js";

const ANY: Type = { kind: "unknown" };
const LIST: Type = array(ANY);
const RECORD: Type = withRules({ kind: "object", members: [], indexes: [{ keys: { kind: "string" }, type: ANY }] });
const SCALARS = (["undefined", "null", "boolean", "number", "string"] as const).map((kind): Type => ({ kind }));

/** The recipes of a type, by its kind. */
export function byKind(maker: Maker, type: Type): Arbitrary<Recipe> {
  const oneOf = (arms: Type[], weights?: number[]): Arbitrary<Recipe> =>
    maker.oneOf(
      arms.map((arm) => maker.of(arm)),
      weights,
    );
  if (maker.options.isCareful && isUnknowable(type)) return maker.none(type, "too little is known of it");
  const constrained =
    constraintsOf(type).length > 0 && (constrainedItems(maker, type)?.map(list) ?? constrainedScalars(maker, type));
  if (constrained) return constrained;
  switch (type.kind) {
    case "any":
    case "unknown":
    case "input":
      return oneOf([...SCALARS, LIST, RECORD], [1, 1, 1, 3, 3, 1, 2]);
    case "nonPrimitive":
      return oneOf([RECORD, LIST], [3, 1]);
    case "never":
      return maker.none(type, "it has no values");
    case "void":
    case "undefined":
      return constant(plain(undefined));
    case "null":
      return constant(plain(null));
    case "boolean":
      return boolean().map(plain);
    case "string":
      return strings(maker).map(plain);
    case "number":
      return numbers(maker).map(plain);
    case "bigint":
      return bigints(maker).map(plain);
    case "symbol":
      return constantFrom("a", "b", "c").map((key) => plain(Symbol.for(key)));
    case "literal":
      return constantFrom(...type.values).map(plain);
    case "bigintLiteral":
      return constant(plain(BigInt(type.digits)));
    case "bits": {
      const flags = Array.from({ length: 32 }, (_, bit) => type.mask & (1 << bit)).filter(Boolean);
      const all = integer().map((bits) => bits & type.mask);
      return maker.oneOf([constantFrom(0, ...flags), all]).map(plain);
    }
    case "template":
    case "casing":
      return maker.fitting(type, texts(maker, type).map(plain));
    case "array":
      return lists(maker, maker.of(type.type, "[]")).map(list);
    case "tuple":
      return elements(maker, type.elements).map(list);
    case "union": {
      const arms = [...type.of].sort((a, b) => bulkOf(a) - bulkOf(b));
      const shareOf = (arm: Type): number => (arm.kind === "literal" ? Math.min(arm.values.length, 8) : 1);
      return oneOf(arms, arms.map(shareOf));
    }
    case "intersection":
      return maker.fitting(type, intersections(maker, type, type.of));
    case "object":
      return objects(maker, type);
  }
}

/** The descriptor admits more here than the declaration does, so a value that fits may still be a wrong one. */
function isUnknowable({ gap, name = "" }: Type): boolean {
  // A type parameter stands for whatever the caller passes. `Settings[K]` does not.
  if (gap === "generic") return !/^[\w$]*$/.test(name);
  return !!gap && gap !== "brand";
}

/** Roughly how large the plainest value is, which orders arms so that a recursion ends. */
function bulkOf(type: Type): number {
  const parts =
    type.kind === "object" ? type.members.filter(isRequired) : type.kind === "tuple" ? type.elements : undefined;
  if (!parts) return isNullish(type) ? 0 : /array|union|intersection/.test(type.kind) ? 2 : 1;
  return 3 + parts.filter((part) => armsOf(part.type).every(({ kind }) => /object|tuple|inters/.test(kind))).length;
}

function intersections(maker: Maker, whole: Type, all: Type[]): Arbitrary<Recipe> {
  // What is asked of the whole is asked of the part that is a list.
  const { constraints = [] } = whole;
  const parts = all.map((part): Type =>
    constraints.length && /array|tuple/.test(part.kind)
      ? { ...part, constraints: [...constraints, ...(part.constraints ?? [])] }
      : part,
  );
  const isText = (part: Type): boolean => /string|template|casing/.test(part.kind);
  if (parts.every(isText)) return texts(maker, whole).map(plain);
  // An array, a function or a built-in has to be the object that takes the members of the others.
  const isBare = (part: Type): boolean => part.kind === "object" && !part.brand && !part.holds && !part.calls;
  const ordered = [...parts.filter((part) => !isBare(part)), ...parts.filter(isBare)].map((part) => maker.of(part));
  const isAllObjects = parts.every((part) => /object|array|tuple/.test(part.kind));
  const together = tuple(...ordered).map(merged);
  return isAllObjects ? together : maker.oneOf([...ordered, together]);
}
