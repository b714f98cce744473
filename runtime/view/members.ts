import { fits } from "../check/fits.js";
import { markOf } from "../check/marks.js";
import { kindOf } from "../check/received.js";
import { get, has, isFunction, isObject, put } from "../check/values.js";
import type { Callable, Indexable } from "../check/values.js";
import { printKey } from "../descriptor/print.js";
import { arityOf, armsOf, isMethod } from "../descriptor/type.js";
import type { Key, Member } from "../descriptor/type.js";
import { firstFinding, report } from "./blame.js";
import { callMethod } from "./call.js";
import { isLent } from "./callback.js";
import { cross } from "./cross.js";
import { addMembers } from "./layout.js";
import { opposite, ViewState } from "./state.js";
import type { Slot } from "./state.js";

/** The emitted methods of a view, unless an option needs the interpreter to see every call. */
export function emittedStubs(state: ViewState): Indexable | undefined {
  const { options, type } = state;
  return options && (options.deep || options.around) ? undefined : type.stubs?.(state);
}

export function interpretedStub(state: ViewState, member: Member): Callable {
  const site = state.siteOf(member);
  // As a method, it takes its name from the key and cannot be constructed.
  const stub = get(
    {
      [member.key](this: unknown, ...args: unknown[]): unknown {
        return callMethod(site, this, args);
      },
    },
    member.key,
  ) as Callable;
  site.entry = stub;
  return Object.defineProperty(stub, "length", { value: arityOf(member.type) });
}

function slotOf(state: ViewState, { key }: Member): Slot {
  const slots = (state.slots ??= new Map<Key, Slot>());
  let slot = slots.get(key);
  if (!slot) slots.set(key, (slot = {}));
  return slot;
}

export function isPresent({ source, original }: ViewState, { key }: Member): boolean {
  // An adapted source inherits a pass-through for each optional member that nothing supplied.
  const isThere = source === original ? has(source, key) : Object.hasOwn(source as object, key);
  return isThere || get(source, key) !== undefined;
}

export function read(state: ViewState, member: Member, entry: unknown): unknown {
  const { key, type } = member;
  const value = get(state.source, key);
  const slot = isObject(value) ? slotOf(state, member) : undefined;
  const isNew = !slot || slot.seen !== value;
  if (slot && isFunction(value) && (slot.fork ?? isMethod(member))) {
    // A function that was written through a view reads back as itself.
    if (isNew && isLent(value)) return markOf(value)?.original;
    slot.seen = value;
    return (slot.fork ??= fork(state, member, value)).stub;
  }
  if (isNew && !(value === undefined && member.optional) && !fits(value, type)) {
    const site = { ...state.siteOf(member), entry };
    report(site, site.provider, "holds a wrong value", firstFinding(value, type, printKey(key)));
    return value;
  }
  if (!slot) return value;
  slot.seen = value;
  if (!(state.options?.deep || value === state.original || isFunction(value))) return value;
  const site = state.siteOf(member);
  return cross(site, value, type, site.provider, printKey(key));
}

/** A state of its own lets one method's function be pinned later, and not the others. */
function fork(state: ViewState, member: Member, method: Callable): ViewState {
  const forked = Object.assign(new ViewState(state.source, state.type), state);
  const emitted = emittedStubs(forked);
  const stub = emitted && Object.hasOwn(emitted, member.key) ? emitted[member.key] : undefined;
  forked.stub = isFunction(stub) ? stub : interpretedStub(forked, member);
  const type = armsOf(member.type).find((arm) => arm.kind === "object");
  if (type?.members.length) {
    // `util.promisify` and its like look for keys on the function that no declaration names.
    if (type.origin === "library") Object.setPrototypeOf(forked.stub, method);
    addMembers(forked.stub, new ViewState(method, type, state.options));
  }
  return forked;
}

export function write(state: ViewState, member: Member, value: unknown, entry: unknown): void {
  const { key, type } = member;
  const site = { ...state.siteOf(member), entry };
  const writer = opposite(site.provider);
  const path = printKey(key);
  if (member.readonly) {
    report(site, writer, "is readonly", { path, reason: "type", expected: "no write", received: kindOf(value) });
  } else if (!(value === undefined && member.optional) && !fits(value, type)) {
    report(site, writer, "was given a wrong value", firstFinding(value, type, path));
  }
  // After `const old = view.f; view.f = () => old()`, `old` must not find its own replacement.
  const replaced = state.slots?.get(key)?.fork;
  if (replaced) replaced.pinned = get(state.source, key);
  state.slots?.delete(key);
  put(state.source, key, cross(site, value, type, writer, path));
}
