import { isLiteral } from "../../adapt/nested.js";
import { neutral } from "../../adapt/neutral.js";
import { offers } from "../../adapt/supply.js";
import { report } from "../../contract/blame.js";
import { contractOf } from "../../contract/contract.js";
import type { Finding } from "../../core/findings.js";
import { fits } from "../../core/fits.js";
import { admitsUndefined } from "../../core/queries.js";
import { findProperty } from "../../core/reflect.js";
import type { Member, Type } from "../../core/type.js";
import { get, isFunction, put } from "../../core/values.js";
import { writeOwn } from "../../view/members.js";
import type { MockBoundary } from "./boundary.js";
import { adopt } from "./given.js";
import { holdsMock, isCallable } from "./kinds.js";
import { fill, mockedArm, notGiven } from "./missing.js";
import type { Place } from "./place.js";

/** How deep the mocks that nothing was given for are listed, so that printing one comes to an end. */
const DEEPEST_LISTED = 5;

/** A check of a recursive type follows members for as long as they give new objects. */
const MOST_UNLISTED = 100;

/** One member of a mock that is being made. `target` is the object behind the mock. */
export interface Slot {
  boundary: MockBoundary;
  target: object;
  member: Member;
  place: Place;
}

/** The getters that stand for a nested mock until it is made. */
export const pending = /* @__PURE__ */ new WeakSet<object>();

function data(value: unknown): PropertyDescriptor {
  return { value, writable: true, enumerable: true };
}

/** The property for a member that `given` has, if it has it. */
export function givenProperty(slot: Slot, given: object, findings: Finding[]): PropertyDescriptor | undefined {
  const { boundary, target, member, place } = slot;
  const { key, type } = member;
  const declared = findProperty(given, key);
  // An instance keeps its own state, and its methods may use private fields.
  const isInstance = !isLiteral(given) && !isFunction(given);
  const self = (): unknown => (isLiteral(given) ? boundary.mock : given);
  const at: Place = { ...place, self };
  const read = (): unknown => Reflect.get(given, key, self());
  if (declared && !("value" in declared) && key !== "__proto__") {
    const set = (value: unknown): unknown => Reflect.set(given, key, value, self()) || writeOwn(target, key, value);
    return { get: checkedGetter({ ...slot, place: at }, read), set, enumerable: !!declared.get };
  }
  const isUndefined = !!declared && declared.value === undefined && (!!member.optional || admitsUndefined(type));
  if (!isUndefined && !offers(given, key)) return undefined;
  const value = get(given, key);
  const held = isUndefined ? value : adopt(value, type, at, findings);
  if (!isInstance || isFunction(value)) return data(held);
  const getter = checkedGetter({ ...slot, place: at }, read, { value, held });
  return { get: getter, set: (written) => put(given, key, written), enumerable: true };
}

/** Checks each value that `read` gives. For as long as that is the same one, so is its mock. */
export function checkedGetter(
  { boundary, member, place }: Slot,
  read: (receiver: unknown) => unknown,
  last?: { value: unknown; held: unknown },
): () => unknown {
  return function getter(this: unknown): unknown {
    const value = read(this);
    if (value === undefined && (member.optional ?? member.writeOnly)) return value;
    // Its owner may go on changing a list, which a copy would not follow.
    if (Array.isArray(value) && fits(value, member.type)) return value;
    if (last && last.value === value && last.held !== value) return last.held;
    const findings: Finding[] = [];
    const held = adopt(value, member.type, place, findings);
    if (findings.length)
      report({ ...contractOf(boundary, member), entry: getter }, boundary.provider, "holds a wrong value", findings);
    last = { value, held };
    return held;
  };
}

/** The property for a member that was not given. */
export function missingProperty({ target, member: { key, type }, place }: Slot): PropertyDescriptor {
  const arm = mockedArm(type, place);
  const set = (value: unknown): unknown => writeOwn(target, key, value);
  // Whatever prints or compares an object reads its tag.
  if (key === Symbol.toStringTag) return { value: neutral(type) || "Object", writable: true };
  if (!arm && place.settings.missing === "throw") {
    const refuse = (): never => {
      throw notGiven(place, type, refuse);
    };
    return { get: refuse, set };
  }
  const isMereFunction = arm?.kind === "object" && isCallable(arm) && !arm.members.length;
  if (arm ? isMereFunction : !holdsMock(type)) return data(fill(type, place));
  const { lineage } = place;
  const isListed = lineage.length < DEEPEST_LISTED && new Set(lineage).size === lineage.length;
  let made: unknown;
  const make = (): unknown => (made ??= isListed ? fill(type, place) : unlistedMock(type, place));
  if (isListed) pending.add(make);
  return { get: make, set, enumerable: isListed };
}

function unlistedMock(type: Type, place: Place): unknown {
  const made = place.unlisted.get(type) ?? [];
  place.unlisted.set(type, made);
  if (made.length < MOST_UNLISTED) made.push(fill(type, place));
  return made.at(-1);
}
