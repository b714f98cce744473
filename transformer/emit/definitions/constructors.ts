import { mayModify } from "../../../runtime/core/modifiers.js";
import { armsOf, fitsAnything, hasMethods, isNullish, signaturesOf } from "../../../runtime/core/queries.js";
import type { Element, Member, ObjectType, Signature, Type } from "../../../runtime/core/type.js";
import { PROMISE } from "../../../runtime/kinds/built-in.js";
import { FLAGS } from "../../../runtime/kinds/define.js";
import { RUNTIME } from "../helpers.js";
import { isPlainName, literal, symbolName } from "../literal.js";
import { isBareKeyword } from "../parts.js";
import { isUnbounded } from "../reach.js";

// Writes a type as calls of the constructors in `runtime/kinds`.

/** What the text of a type is written with. */
export interface Context {
  /** The expression for a part, if it is a type. */
  partText(part: object): string | undefined;
  /** The expression for the `breaks` of a type that has constraints. */
  breaksText(type: Type): string;
}

/** These serve mocks, neutral values and `describe`, whose shapes are always tables. */
const FOR_TABLES = /^(plainest|otherMethods|nominal|from)$/;

const RESERVED = /^(void|undefined|null)$/;

function call(name: string, ...args: (string | undefined)[]): string {
  return `${RUNTIME}.${name}(${args.filter((arg) => arg !== undefined).join()})`;
}

export function emitType(type: Type, context: Context): string {
  const text = emitKind(type, context);
  return isUnbounded(type) ? call("unbounded", text) : text;
}

function emitKind(type: Type, context: Context): string {
  const value = (field: unknown): string => emitValue(field, context);
  const rest = (...written: string[]): string | undefined => emitFields(type, written, context);
  switch (type.kind) {
    case "literal":
      return call("literal", value(type.values), rest("values"));
    case "bigintLiteral":
      return call("bigintLiteral", value(type.digits), rest("digits"));
    case "bits":
      return call("bits", value(type.mask), rest("mask"));
    case "template":
      return call("template", value(type.texts), value(type.of), rest("texts", "of"));
    case "casing":
      return call("casing", value(type.casing), value(type.type), rest("casing", "type"));
    case "array":
      return call("array", value(type.type), rest("type"));
    case "tuple":
      return call("tuple", value(type.elements), rest("elements"));
    case "union":
    case "intersection": {
      const [only, second] = type.of;
      const isParameter = type.kind === "union" && type.gap === "generic" && type.name && !rest("of", "gap", "name");
      if (!isParameter || !only || second) return call(type.kind, value(type.of), rest("of"));
      const constraint = value(only);
      return call("generic", literal(type.name), constraint === `${RUNTIME}.unknown` ? undefined : constraint);
    }
    case "object":
      return emitObject(type, context);
    default: {
      const keyword = `${RUNTIME}.${type.kind}${RESERVED.test(type.kind) ? "_" : ""}`;
      const fields = rest();
      return fields ? call("withFields", keyword, fields) : keyword;
    }
  }
}

function emitObject(type: ObjectType, context: Context): string {
  const { members, calls = [], of = [] } = type;
  const [only, second] = calls;
  const isBare = !members.length && !(type.indexes ?? type.constructs ?? type.sample ?? type.brand);
  if (isBare && only && !second && !emitFields(only, ["parameters", "returns"], context)) {
    const fields = emitFields(type, ["members", "calls"], context);
    return call("fn", emitPlaces(only.parameters, context), emitValue(only.returns, context), fields);
  }
  const isCut = type.gap === "cut" && type.name && !emitFields(type, ["members", "gap", "name"], context);
  if (isCut && members.length <= 1 && members.every((member) => isMereKey(member, context)))
    return call("cut", literal(type.name), ...members.map(({ key }) => literal(key)));
  const isUsualPromise =
    type.brand === "Promise" && emitFields(type, ["members", "of"], context) === emitValue(PROMISE, context);
  if (isUsualPromise && !members.length) return call("promise", emitValue(of[0], context));
  const mayBeSigned = hasMethods(type) ? members.length > 0 : members.some(mayBeContradicted);
  const hasOnlyKeywords = members.every(({ type }) => armsOf(type).flatMap(signaturesOf).every(isOfKeywords));
  const rules = {
    [hasOnlyKeywords ? "withKeywordMethods" : "withMethods"]: mayBeSigned,
    chainable: members.some((member) => mayModify(type, member)),
    weak: type.weak,
    record: type.indexes,
    builtIn: type.brand ?? type.sample ?? type.constructs,
    collection: type.holds === "entries" || type.holds === "values",
  };
  const plain = call("object", emitPlaces(members, context), emitFields(type, ["members", "weak"], context));
  return Object.entries(rules).reduce((text, [name, isNeeded]) => (isNeeded ? call(name, text) : text), plain);
}

/** Whether a signature's parameters and result are all primitives by their keywords, or may be anything. */
function isOfKeywords({ parameters, returns }: Signature): boolean {
  return [...parameters.map(({ type }) => type), returns].every((type) => isBareKeyword(type) || fitsAnything(type));
}

/** Whether nothing is known of a member but its name. */
function isMereKey(member: Member, context: Context): boolean {
  const isAny = member.type.kind === "any" && !emitFields(member.type, [], context);
  return isAny && typeof member.key === "string" && !emitFields(member, ["key", "type"], context);
}

/** A method is no value for a member that can only be absent, whatever its signature. */
function mayBeContradicted({ declared, type }: Member): boolean {
  return !!declared || armsOf(type).every(isNullish);
}

/** The last argument of a constructor: the fields that its others leave out, or just a name. */
function emitFields(holder: object, written: string[], context: Context, mayBeName = true): string | undefined {
  const fields = Object.entries<unknown>({ ...holder }).filter(
    ([name, field]) => field !== undefined && name !== "kind" && !written.includes(name) && !FOR_TABLES.test(name),
  );
  const [first, second] = fields;
  if (!first) return undefined;
  if (mayBeName && !second && first[0] === "name") return literal(first[1]);
  const texts = fields.map(([name, field]) => `${name}:${emitValue(field, context)}`);
  // Only a type has constraints.
  if ("constraints" in holder) texts.push(`breaks:${context.breaksText(holder as Type)}`);
  return `{${texts.join()}}`;
}

function emitValue(value: unknown, context: Context): string {
  if (typeof value === "symbol") return call("wellKnownSymbol", literal(symbolName(value)));
  if (typeof value !== "object" || !value) return literal(value);
  if (Array.isArray(value)) return `[${value.map((item) => emitValue(item, context)).join()}]`;
  const part = context.partText(value);
  if (part) return part;
  // Only a signature has parameters.
  if ("parameters" in value) return emitSignature(value as Signature, context);
  // The names of fields are the format's own, never a user's.
  return `{${Object.entries(value)
    .map(([name, field]) => `${name}:${emitValue(field, context)}`)
    .join()}}`;
}

function emitSignature(signature: Signature, context: Context): string {
  const { parameters, returns } = signature;
  const fields = emitFields(signature, ["parameters", "returns"], context);
  return call("signature", emitPlaces(parameters, context), emitValue(returns, context), fields);
}

/** Members or parameters, in one of the two forms that `listPlaces` reads. */
function emitPlaces(places: (Member | Element)[], context: Context): string {
  const names = places.map((place) => ("key" in place ? place.key : place.name));
  if (names.includes(undefined) || new Set(names).size < names.length) return emitValue(places, context);
  const entries = places.map((place, index) => {
    const name = names[index];
    // An object would move a number or a symbol out of its order. Such a name goes among the fields, under a placeholder.
    const isKey = typeof name === "string" && !/^(\d+$|__proto__$|#)/.test(name);
    const flags = FLAGS.reduce((all, flag, bit) => all | (Reflect.get(place, flag) ? 1 << bit : 0), 0);
    const fields = emitFields(place, [...(isKey ? ["key", "name"] : []), "type", ...FLAGS], context, false);
    const type = emitValue(place.type, context);
    const text = flags || fields ? `[${type},${flags}${fields ? `,${fields}` : ""}]` : type;
    return `${isPlainName(name) && isKey ? name : literal(isKey ? name : `#${index}`)}:${text}`;
  });
  return `{${entries.join()}}`;
}
