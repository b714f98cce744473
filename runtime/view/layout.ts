import { armsOf, hasOnlyMethods, isMethod, isPlainMethod, isRequired } from "../core/queries.js";
import { isEnumerable } from "../core/reflect.js";
import type { Key, ObjectType, Type } from "../core/type.js";
import { isFunction, put } from "../core/values.js";
import { createAccessor, createAccessors, holdRecord } from "./accessors.js";
import { isPresent } from "./members.js";
import { interpretedMethod } from "./methods.js";
import { recordOf } from "./record.js";
import type { ViewParts, ViewRecord } from "./record.js";
import { emittedMethods } from "./stubs.js";

const LAYOUT = /* @__PURE__ */ Symbol();

/** What all the views of one type have in common. */
interface Layout {
  /** By member. */
  accessors: PropertyDescriptor[];
  /** By member: it is a method that cannot be absent or written, and so needs no accessor. */
  plain: boolean[];
  /** By member: it has to be there. */
  required: boolean[];
  /** The members that are no functions. */
  dataKeys: Key[];
  /** Some other member, or an index signature, may hold a function. */
  holdsFunctions: boolean;
  /** The prototype of a view that lacks some member. */
  late?: object;
}

export function layoutOf(type: ObjectType & { [LAYOUT]?: Layout }, parts: ViewParts): Layout {
  return (type[LAYOUT] ??= createLayout(type, parts));
}

function mayBeFunction({ type }: { type: Type }): boolean {
  return armsOf(type).some((arm) => arm.kind === "object" && (arm.calls ?? arm.constructs));
}

function createLayout(type: ObjectType, parts: ViewParts): Layout {
  const { members, indexes } = type;
  const plain = members.map(isPlainMethod);
  return {
    accessors: createAccessors(type, parts, addMembers),
    plain,
    required: members.map(isRequired),
    dataKeys: members.filter((member) => !isMethod(member)).map(({ key }) => key),
    holdsFunctions: [...members.filter((_, index) => !plain[index]), ...(indexes ?? [])].some(mayBeFunction),
  };
}

/** Gives `view` the members of the record's type that its source has, and says whether there are others. */
export function addMembers(view: object, record: ViewRecord): boolean {
  const { type, source, original, isPartial } = record;
  const layout = layoutOf(type, record.parts);
  const stubs = layout.plain.includes(true) && !isPartial ? emittedMethods(record) : undefined;
  // An adapted source, and so a view of it, holds the members that only throw as non-enumerable.
  const mayHide = source !== original || !!recordOf(source);
  // Nobody has checked that a trusted party's object has its required members, and the view must not make them up.
  const isChecked = record.options?.trust !== (record.recipient ? "caller" : "implementation");
  record.view = view;
  const absent = type.members.filter((member, index) => {
    const present = (isChecked && layout.required[index]) || isPresent(record, member);
    if (!present && !isFunction(view)) return true;
    const enumerable = present && !member.writeOnly && (!mayHide || isEnumerable(source, member.key));
    const { key } = member;
    const method = layout.plain[index] && !isPartial && (stubs?.[key] ?? interpretedMethod(record, member));
    const property = method
      ? { value: method, writable: true, configurable: true, enumerable }
      : layout.accessors[index];
    // An assignment is many times as fast, and does the same to a key that is not inherited.
    if (method && enumerable && !(key in view)) put(view, key, method);
    else
      Reflect.defineProperty(view, key, enumerable === property?.enumerable ? property : { ...property, enumerable });
    return false;
  });
  for (const { member, isListed } of record.parts.uniqueMembers?.(source, type) ?? []) {
    Reflect.defineProperty(view, member.key, { ...createAccessor(member, addMembers), enumerable: isListed });
  }
  if (!hasOnlyMethods(type) || isPartial) holdRecord(view, record);
  return absent.length > 0;
}
