import { fits } from "../check/fits.js";
import { markOf } from "../check/marks.js";
import type { Mark } from "../check/marks.js";
import { isFunction, isObject } from "../check/values.js";
import { sameType } from "../descriptor/equal.js";
import { anyOf, armsOf, hasMethods, isRequired, signaturesOf } from "../descriptor/type.js";
import type { ObjectType, Signature, Type } from "../descriptor/type.js";
import type { Side } from "../errors.js";
import { lendFunction, wrapFunction } from "./callback.js";
import { createView } from "./create.js";
import { unwrap } from "./identity.js";
import { wrapIterator } from "./iterator.js";
import { borrowerKey, loansOf } from "./loans.js";
import { ViewState } from "./state.js";
import type { Site } from "./state.js";

/** Any mark, as far as it says how its view or wrapper came to be. */
export type Provenance = Mark & Partial<Pick<ViewState, "source" | "options" | "borrower">>;

/** Whether the object behind a view is handing out itself, as the view's own type. */
export function isSelf(state: ViewState, value: unknown, whole: Type, from: Side): boolean {
  return (
    (value === state.original || value === state.source) &&
    from === (state.borrower === undefined ? "implementation" : "caller") &&
    armsOf(whole).some((arm) => sameType(arm, state.type))
  );
}

/** What the other side gets for a value that fits `whole` and comes from `from`. */
export function cross(site: Site, value: unknown, whole: Type, from: Side, path: string): unknown {
  const { state } = site;
  if (isSelf(state, value, whole, from)) return state.view;
  if (!isObject(value) || !(state.options?.deep || isFunction(value))) return value;
  const mark: Provenance | undefined = markOf(value);
  if (from === "caller") {
    // An adapted view is the only thing that has its members, so it is never unwrapped.
    const isHandedBack =
      state.options?.deep && mark?.options?.deep && mark.source === mark.original && mark.borrower === undefined;
    return isHandedBack ? mark.original : lend(site, value, whole, path);
  }
  if (mark?.borrower !== undefined) return mark.original;
  return state.options?.deep ? handOut(site, value, whole, path) : value;
}

/** The fitting arm of a union with the most required members. */
export function bestArm(value: unknown, whole: Type): Type | undefined {
  const weight = (arm: Type): number => (arm.kind === "object" ? arm.members.filter(isRequired).length : 0);
  const arms = armsOf(whole);
  return (arms.length > 1 ? arms.filter((arm) => fits(value, arm)).sort((a, b) => weight(b) - weight(a)) : arms)[0];
}

/** The signatures that a function is held to. It has none if some type takes it as it is. */
function signaturesFor(value: object, whole: Type): Signature[] {
  if (!isFunction(value)) return [];
  return signaturesOf(whole.kind === "union" ? anyOf(armsOf(whole).filter((arm) => fits(value, arm))) : whole);
}

function isOwnType(type: Type | undefined): type is ObjectType {
  return !!type && hasMethods(type) && type.origin !== "library" && !type.constructs && !type.gap;
}

/** From the caller to the implementation. */
export function lend(site: Site, value: object, whole: Type, path: string): unknown {
  const { state } = site;
  const borrower = state.borrower ?? borrowerKey(unwrap(state.original));
  if (isFunction(value)) {
    return lendFunction(
      { state, member: site.member, signatures: signaturesFor(value, whole), provider: "caller", path },
      value,
      borrower,
      whole,
    );
  }
  const type = bestArm(value, whole);
  // The implementation may rely on a class's private fields, which no view has.
  if (!isOwnType(type) || type.origin || markOf(value)) return value;
  return once(loansOf(value), borrower, type, () =>
    createView(Object.assign(derive(state, value, type), { borrower })),
  );
}

/** From the implementation to the caller, under `deep`. */
function handOut(site: Site, value: object, whole: Type, path: string): unknown {
  const root = site.state.root ?? site.state;
  const table = (root.handedOut ??= new WeakMap(isObject(root.original) ? [[root.original, [root.view]]] : []));
  const type = bestArm(value, whole);
  const crossed: Site = { ...site, signatures: signaturesFor(value, whole), provider: "implementation", path };
  if (isOwnType(type) && !(crossed.signatures.length && !type.members.length)) {
    return once(table, value, type, () => createView(derive(site.state, value, type)));
  }
  if (isFunction(value))
    return crossed.signatures.length
      ? once(table, value, undefined, () => wrapFunction(crossed, value).standIn)
      : value;
  const item = type?.kind === "object" && type.holds === "items" && type.of?.[0];
  return item
    ? once(table, value, undefined, () => wrapIterator({ ...site, provider: "implementation" }, value, item, path))
    : value;
}

function derive(parent: ViewState, value: object, type: ObjectType): ViewState {
  return Object.assign(new ViewState(value, type, parent.options), { root: parent.root ?? parent });
}

/** One view for each object and type, so that identity means what it did. */
function once(table: WeakMap<object, object[]>, key: object, type: Type | undefined, make: () => object): object {
  const made = table.get(key) ?? [];
  let view = made.find((each) => {
    const own = markOf(each)?.type;
    return own && type ? sameType(own, type) : own === type;
  });
  if (!view) table.set(key, [...made, (view = make())]);
  return view;
}
