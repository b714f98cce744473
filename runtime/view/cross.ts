import { fits } from "../check/fits.js";
import { markOf } from "../check/marks.js";
import type { Mark } from "../check/marks.js";
import { isFunction, isObject } from "../check/values.js";
import { sameType } from "../descriptor/equal.js";
import { armsOf, hasMethods, isRequired, signaturesOf } from "../descriptor/type.js";
import type { ObjectType, Signature, Type } from "../descriptor/type.js";
import type { Side } from "../errors.js";
import { lendFunction, loansTo, wrapFunction } from "./callback.js";
import { createView } from "./create.js";
import { unwrap } from "./identity.js";
import { wrapIterator } from "./iterator.js";
import { ViewState } from "./state.js";
import type { Site } from "./state.js";

/** Any mark, as far as it says how its view or wrapper came to be. */
export type Provenance = Mark & Partial<Pick<ViewState, "source" | "options" | "borrower">>;

/** Whether the object behind a view is handing out itself, as the view's own type. */
export function isSelf(state: ViewState, value: unknown, types: Type[], from: Side): boolean {
  return (
    (value === state.original || value === state.source) &&
    from === (state.borrower === undefined ? "implementation" : "caller") &&
    types.flatMap(armsOf).some((arm) => sameType(arm, state.type))
  );
}

/** What the other side gets for a value that fits one of `types` and comes from `from`. */
export function cross(site: Site, value: unknown, types: Type[], from: Side, path: string): unknown {
  const { state } = site;
  if (isSelf(state, value, types, from)) return state.view;
  if (!isObject(value) || !(state.options?.deep || isFunction(value))) return value;
  const mark: Provenance | undefined = markOf(value);
  if (from === "caller") {
    // An adapted view is the only thing that has its members, so it is never unwrapped.
    const isHandedBack =
      state.options?.deep && mark?.options?.deep && mark.source === mark.original && mark.borrower === undefined;
    return isHandedBack ? mark.original : lend(site, value, types, path);
  }
  if (mark?.borrower !== undefined) return mark.original;
  return state.options?.deep ? handOut(site, value, types, path) : value;
}

/** The fitting arm of a union with the most required members. */
export function bestArm(value: unknown, types: Type[]): Type | undefined {
  const weight = (arm: Type): number => (arm.kind === "object" ? arm.members.filter(isRequired).length : 0);
  const arms = types.flatMap(armsOf);
  return (arms.length > 1 ? arms.filter((arm) => fits(value, arm)).sort((a, b) => weight(b) - weight(a)) : arms)[0];
}

/** The signatures that a function is held to. It has none if some type takes it as it is. */
function signaturesFor(value: object, types: Type[]): Signature[] {
  const arms = types.flatMap(armsOf);
  return isFunction(value)
    ? signaturesOf({ kind: "union", of: arms.length > 1 ? arms.filter((arm) => fits(value, arm)) : arms })
    : [];
}

function isOwnType(type: Type | undefined): type is ObjectType {
  return !!type && hasMethods(type) && type.origin !== "library" && !type.constructs && !type.gap;
}

/** From the caller to the implementation. */
function lend(site: Site, value: object, types: Type[], path: string): unknown {
  const { state } = site;
  const borrower = state.borrower ?? unwrap(state.original);
  if (isFunction(value)) {
    return lendFunction(
      { ...site, signatures: signaturesFor(value, types), provider: "caller", path },
      value,
      borrower,
    );
  }
  const type = bestArm(value, types);
  // The implementation may rely on a class's private fields, which no view has.
  if (!isOwnType(type) || type.origin || markOf(value)) return value;
  return once(loansTo(borrower), value, type, () =>
    createView(Object.assign(derive(state, value, type), { borrower })),
  );
}

/** From the implementation to the caller, under `deep`. */
function handOut(site: Site, value: object, types: Type[], path: string): unknown {
  const root = site.state.root ?? site.state;
  const table = (root.handedOut ??= new WeakMap(isObject(root.original) ? [[root.original, [root.view]]] : []));
  const type = bestArm(value, types);
  const crossed: Site = { ...site, signatures: signaturesFor(value, types), provider: "implementation", path };
  if (isOwnType(type) && !(crossed.signatures.length && !type.members.length)) {
    return once(table, value, type, () => createView(derive(site.state, value, type)));
  }
  if (isFunction(value))
    return crossed.signatures.length ? once(table, value, undefined, () => wrapFunction(crossed, value)) : value;
  const item = type?.kind === "object" && type.holds === "items" && type.of?.[0];
  return item
    ? once(table, value, undefined, () => wrapIterator({ ...site, provider: "implementation" }, value, item, path))
    : value;
}

function derive(parent: ViewState, value: object, type: ObjectType): ViewState {
  return Object.assign(new ViewState(value, type, parent.options), { root: parent.root ?? parent });
}

/** One view for each object and type, so that identity means what it did. */
function once(table: WeakMap<object, object[]>, value: object, type: Type | undefined, make: () => object): object {
  const made = table.get(value) ?? [];
  let view = made.find((each) => {
    const own = markOf(each)?.type;
    return own && type ? sameType(own, type) : own === type;
  });
  if (!view) table.set(value, [...made, (view = make())]);
  return view;
}
