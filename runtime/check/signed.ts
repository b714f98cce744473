import { SIGNED_CLASSES } from "../descriptor/format.js";
import { link as linkTypes } from "../descriptor/link.js";
import type { EmittedShape } from "../descriptor/shape.js";
import type { Member, Type } from "../descriptor/type.js";
import { contradicts } from "./contradiction.js";
import { checks } from "./features.js";
import { assertReadable } from "./readable.js";
import { ownProperty, prototypeOf } from "./reflect.js";
import { get, isFunction } from "./values.js";

const SIGNED = /* @__PURE__ */ Symbol.for(SIGNED_CLASSES);

// Emitted code imports nothing, so it enters each signed prototype in a table on `globalThis`.
const shared = globalThis as { [SIGNED]?: WeakMap<object, () => EmittedShape> };

const linked = /* @__PURE__ */ new WeakMap<EmittedShape, Type | undefined>();

/** A signed class's shape has no inputs and no fast path, so linking is all that it needs. */
function typeOf(shape: EmittedShape): Type | undefined {
  assertReadable(shape, typeOf);
  if (!linked.has(shape)) linked.set(shape, linkTypes(shape.types)[0]);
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

/** Whether no signed class contradicts a member of `type`. */
export function agrees(value: unknown, type: Type): boolean {
  return (
    !shared[SIGNED] ||
    type.kind !== "object" ||
    !type.members.some(
      (member) => !checks.isModifier?.(value, type, member) && contradictedBy(value, member, get(value, member.key)),
    )
  );
}
