import { fitsAnything, isRequired, mustBeFunction } from "./type.js";
import type { Element, Member, ObjectType, Type } from "./type.js";
import { checks } from "./features.js";
import type { Visit } from "./features.js";
import { isViewOf } from "./marks.js";
import { has } from "./reflect.js";
import { isFunction, isObject, peek, Thrown } from "./values.js";
import { isOtherKind } from "../kinds/weak.js";

/** Asked before a member is read. True leaves it unread. */
type Skips = (member: Member) => boolean;

/** True for a member of a value that is not to be read now, and is taken to fit. */
export type Excuses = (owner: unknown, type: ObjectType, member: Member) => boolean;

/** The verdict where a glance gives it, and `undefined` where it rests on the value's parts. */
export function glance(value: unknown, type: Type): boolean | undefined {
  if (type.loose && value == null) return true;
  if (Thrown.is(value)) return value.mayBe(type);
  if (type.breaks?.(value)) return false;
  switch (type.kind) {
    case "any":
    case "unknown":
    case "input":
      return true;
    case "void":
      return value === undefined;
    case "null":
      return value === null;
    case "nonPrimitive":
      return isObject(value);
    case "literal":
      return type.values.some((literal) => literal === value);
    case "bigintLiteral":
      return typeof value === "bigint" && String(value) === type.digits;
    case "bits":
      return typeof value === "number" && (value & type.mask) === value;
    case "template":
      return typeof value === "string" && checks.matchesTemplate(value, type, glance);
    case "casing":
      return typeof value === "string" && checks.hasCasing(value, type.casing) && glance(value, type.type);
    case "array":
      return Array.isArray(value) && (fitsAnything(type.type) || undefined);
    case "tuple":
      return Array.isArray(value) && hasLength(value.length, type.elements) && undefined;
    case "union":
    case "intersection": {
      const verdicts = type.of.map((part) => glance(value, part));
      const decisive = type.kind === "union";
      return verdicts.includes(decisive) ? decisive : verdicts.includes(undefined) ? undefined : !decisive;
    }
    case "object":
      return value != null && glanceAtObject(value, type);
    default:
      return typeof value === type.kind;
  }
}

function glanceAtObject(value: unknown, type: ObjectType): boolean | undefined {
  if (isViewOf(value, type)) return true;
  if (type.brand && checks.hasBrand(value, type.brand)) return isCollection(type) ? undefined : true;
  if ((mustBeFunction(type) && !isFunction(value)) || checks.isUnlike?.(value, type)) return false;
  if (type.weak && isOtherKind(value, type)) return false;
  if (type.indexes?.some((index) => !checks.canHold(value, index))) return false;
  return type.members.length || type.indexes ? undefined : true;
}

function isCollection(type: ObjectType): boolean {
  return type.holds === "entries" || type.holds === "values";
}

function hasLength(length: number, elements: Element[]): boolean {
  const least = elements.filter((element) => !element.optional && !element.rest).length;
  return length >= least && (length <= elements.length || elements.some((element) => element.rest));
}

/** Walks the parts of a value that `glance` left open. Unions have arms, not parts. */
export function eachPart(value: unknown, type: Type, visit: Visit, skips?: Skips): boolean {
  // `glance` has seen that the value of an array or tuple type is an array.
  const list = value as unknown[];
  switch (type.kind) {
    case "array":
      return eachElement(list, [{ type, rest: true }], visit);
    case "tuple":
      return eachElement(list, type.elements, visit);
    case "object":
      return type.brand && checks.hasBrand(value, type.brand)
        ? checks.eachEntry(value, type, visit)
        : eachMember(value, type, visit, skips);
    default:
      return type.kind === "intersection" && type.of.every((part) => visit(value, part));
  }
}

/** Pairs a tuple's items or a call's arguments with their elements. Surplus ones are not visited. */
export function eachElement(list: unknown[], elements: Element[], visit: Visit): boolean {
  let at = 0;
  return elements.every((element, index) => {
    const { type } = element;
    if (!element.rest) {
      const item = peek(list, at++);
      return (element.optional && item === undefined) || visit(item, type, at - 1, element);
    }
    const end = Math.max(at, list.length - (elements.length - index - 1));
    if (type.kind !== "array") return visit(list.slice(at, (at = end)), type, undefined, element);
    for (; at < end; at++) if (!visit(peek(list, at), type.type, at, element)) return false;
    return true;
  });
}

const NEVER: Type = { kind: "never" };

function eachMember(value: unknown, owner: ObjectType, visit: Visit, skips?: Skips): boolean {
  const visitMember = (member: Member): boolean => {
    const { key, type } = member;
    if (fitsAnything(type) || member.writeOnly || skips?.(member)) return true;
    if (checks.isModifier?.(value, owner, member)) return true;
    const part = peek(value, key);
    // A host may offer an optional member through a getter that throws where there is nothing to give.
    if (member.optional && (part === undefined || Thrown.is(part))) return true;
    // Without `strictNullChecks` a member may hold `undefined`, but the compiler still wants it there.
    const absent = part === undefined && type.loose && isRequired(member) && !has(value, key);
    return visit(part, absent ? NEVER : type, key, member);
  };
  return owner.members.every(visitMember) && (!owner.indexes || checks.eachIndexed(value, owner, visit));
}

/** The first literal-typed member, such as `kind: "circle"`, that rules an arm of a union out. */
export function wrongTag(value: unknown, arm: Type): Member | undefined {
  if (arm.kind !== "object" || isViewOf(value, arm)) return undefined;
  return arm.members.find(
    ({ key, type, optional }) => type.kind === "literal" && !optional && !glance(peek(value, key), type),
  );
}
