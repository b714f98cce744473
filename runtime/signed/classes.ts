import { FORMAT, SIGNED_CLASSES } from "../core/format.js";
import { link } from "../core/link.js";
import { MARKER } from "../core/marks.js";
import { ownProperty, prototypeOf } from "../core/reflect.js";
import type { EmittedShape } from "../core/shape.js";
import type { Key, Meets, Member, ObjectType, Type } from "../core/type.js";
import { get, isFunction, put } from "../core/values.js";
import { withCondition } from "../kinds/object.js";
import type { RuledObject } from "../kinds/object.js";
import { meetsKeyword } from "./keywords.js";
import { contradicts } from "./signatures.js";

// Finds what a value's signed classes declare for its methods, and holds that against a type.

export const SIGNED = /* @__PURE__ */ Symbol.for(SIGNED_CLASSES);

type Helper = () => EmittedShape;

// Emitted code imports nothing, so it enters each signed prototype in a table on `globalThis`.
const shared = globalThis as { [SIGNED]?: WeakMap<object, Helper> };

/** Gives an object type with methods the rule that their declared signatures may contradict it. */
export function withSignatures(type: RuledObject, meets: Meets): RuledObject {
  // Engines are slow to find that a global is missing, so these keys are there before any view or signed class is.
  for (const key of [MARKER, SIGNED]) put(globalThis, key, get(globalThis, key));
  return { ...withCondition(type), contradictedBy, meets };
}

/** For an object type whose methods take and give nothing but the keywords of primitives. */
export function withKeywordMethods(type: RuledObject): RuledObject {
  return withSignatures(type, meetsKeyword);
}

const MEMBERS = /* @__PURE__ */ Symbol();

/** The members that a signed class declares. One of a later format than this runtime reads is taken to declare none. */
function membersOf(shape: EmittedShape & { [MEMBERS]?: Member[] }): Member[] {
  // The first type of such a shape is that of the class's instances.
  return shape.quacks > FORMAT ? [] : (shape[MEMBERS] ??= (link(shape.types)[0] as ObjectType).members);
}

/** The type that a signed class declares for the method that `value` has under `key`. */
function signedType(value: unknown, key: Key): Type | undefined {
  const classes = shared[SIGNED];
  const isOwn = classes && ownProperty(value, key);
  for (let link = classes && prototypeOf(value); link; link = prototypeOf(link)) {
    const shape = classes?.get(link)?.();
    const type = shape && membersOf(shape).find((own) => own.key === key)?.type;
    // What the instance holds itself may be an override, unless its very class declares the field.
    if (isOwn) return shape?.fields?.some((field) => field === key) ? type : undefined;
    if (type ?? ownProperty(link, key)) return type;
  }
  return undefined;
}

function clashes({ meets }: Type, declared: Type | undefined, member: Member): declared is Type {
  return !!declared && !!meets && contradicts(declared, member.type, meets);
}

/** The declared signature, as text or as a type, that keeps `method` from serving as `member`. */
function contradictedBy(this: Type, value: unknown, member: Member, method: unknown): string | Type | undefined {
  if (!isFunction(method)) return undefined;
  if (member.declared) return member.declared;
  const declared = signedType(value, member.key);
  return clashes(this, declared, member) ? declared : undefined;
}

/** On a type: the helpers of the signed classes that declare nothing against it, and the last to be met. */
const HARMLESS = /* @__PURE__ */ Symbol();

type Remembering = ObjectType & { [HARMLESS]?: { all: WeakSet<Helper>; last?: Helper } };

function isHarmless(helper: Helper, type: Remembering): boolean {
  const known = (type[HARMLESS] ??= { all: new WeakSet() });
  const isHarmful = (own: Member): boolean =>
    type.members.some((member) => own.key === member.key && clashes(type, own.type, member));
  if (!known.all.has(helper) && membersOf(helper()).some(isHarmful)) return false;
  known.all.add((known.last = helper));
  return true;
}

/** Whether no signed class contradicts a member of `type`. It throws where a Proxy refuses its prototype. */
export function agrees(value: unknown, type: Remembering): boolean {
  const classes = shared[SIGNED];
  if (!classes) return true;
  // Outside a loop an engine knows these from the value's layout, and asking costs nothing.
  const own: unknown = Object.getPrototypeOf(value);
  if (own === Object.prototype || !own) return true;
  const isBase = Object.getPrototypeOf(own) === Object.prototype;
  const helper = classes.get(own);
  return (isBase && (!helper || helper === type[HARMLESS]?.last)) || agreesInFull(value, type, classes);
}

function agreesInFull(value: unknown, type: ObjectType, classes: WeakMap<object, Helper>): boolean {
  for (let link = prototypeOf(value); link; link = prototypeOf(link)) {
    const helper = classes.get(link);
    if (helper && !isHarmless(helper, type))
      return !type.members.some(
        (member) => !type.isModifier?.(value, member) && type.contradictedBy?.(value, member, get(value, member.key)),
      );
  }
  return true;
}
