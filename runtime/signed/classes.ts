import { SIGNED_CLASSES } from "../core/format.js";
import { MARKER } from "../core/marks.js";
import type { EmittedShape } from "../core/shape.js";
import type { Member, ObjectType, Type } from "../core/type.js";
import { contradicts } from "./contradiction.js";
import type { RuledObject } from "../kinds/object.js";
import { loadDeclared } from "./declared.js";
import { assertReadable } from "../core/readable.js";
import { ownProperty, prototypeOf } from "../core/reflect.js";
import { get, isFunction, put } from "../core/values.js";

export const SIGNED = /* @__PURE__ */ Symbol.for(SIGNED_CLASSES);

type Helper = () => EmittedShape;

// Emitted code imports nothing, so it enters each signed prototype in a table on `globalThis`.
const shared = globalThis as { [SIGNED]?: WeakMap<object, Helper> };

const linked = /* @__PURE__ */ new WeakMap<EmittedShape, Type | undefined>();

/** The rules of an object type with methods, whose declared signatures may contradict it. */
export function withMethods(type: RuledObject): RuledObject {
  // Engines are slow to find that a global is missing, so these keys are there before any view or signed class is.
  for (const key of [MARKER, SIGNED]) put(globalThis, key, get(globalThis, key));
  return { ...type, contradictedBy };
}

function typeOf(shape: EmittedShape): Type | undefined {
  assertReadable(shape, typeOf);
  if (!linked.has(shape)) linked.set(shape, loadDeclared(shape.types));
  return linked.get(shape);
}

/** The type that a signed class declares for the method that `value` has under `key`. */
function signedType(value: unknown, key: string | symbol): Type | undefined {
  const classes = shared[SIGNED];
  if (!classes) return undefined;
  const isOwn = !!ownProperty(value, key);
  for (let link = prototypeOf(value); link; link = prototypeOf(link)) {
    const shape = classes.get(link)?.();
    const type = shape && typeOf(shape);
    const member = type?.kind === "object" ? type.members.find((own) => own.key === key) : undefined;
    // What the instance holds itself may be an override, unless its very class declares the field.
    if (isOwn) return shape?.fields?.some((field) => field === key) ? member?.type : undefined;
    if (member) return member.type;
    if (ownProperty(link, key)) return undefined;
  }
  return undefined;
}

/** The declared signature, as text or as a type, that keeps `method` from serving as `member`. */
export function contradictedBy(value: unknown, member: Member, method: unknown): string | Type | undefined {
  if (!isFunction(method)) return undefined;
  if (member.declared) return member.declared;
  const declared = signedType(value, member.key);
  return declared && contradicts(declared, member.type) ? declared : undefined;
}

/** On a type: the helpers of the signed classes that declare nothing against it, and the last to be met. */
const HARMLESS = /* @__PURE__ */ Symbol();

interface Remembering {
  [HARMLESS]?: { all: WeakSet<Helper>; last?: Helper };
}

function isHarmless(helper: Helper, type: ObjectType & Remembering): boolean {
  const known = (type[HARMLESS] ??= { all: new WeakSet() });
  if (!known.all.has(helper)) {
    const declared = typeOf(helper());
    const clashes = (own: Member): boolean =>
      type.members.some((member) => own.key === member.key && contradicts(own.type, member.type));
    if (declared?.kind === "object" && declared.members.some(clashes)) return false;
    known.all.add(helper);
  }
  known.last = helper;
  return true;
}

/** Whether no signed class contradicts a member of `type`. It throws where a Proxy refuses its prototype. */
export function agrees(value: unknown, type: Type & Remembering): boolean {
  const classes = shared[SIGNED];
  if (!classes || type.kind !== "object") return true;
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
        (member) => !type.isModifier?.(value, member) && contradictedBy(value, member, get(value, member.key)),
      );
  }
  return true;
}
