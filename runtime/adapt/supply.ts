import { arityOf, hasMethods, isMethod, isPlainMethod, isRequired, signaturesOf } from "../core/queries.js";
import { findProperty, has, ownProperty } from "../core/reflect.js";
import type { Key, Member } from "../core/type.js";
import { get, isFunction, isObject, peek, put } from "../core/values.js";
import type { Callable, Indexable } from "../core/values.js";
import { lengthOf, measuredAs } from "../view/length.js";
import type { Route } from "../view/record.js";
import { binder, unbind } from "./bind.js";
import type { Recipe } from "./options.js";

/** Where one member of an adapted view comes from. */
export interface Supply {
  /** How the forwarding object holds it. */
  property: PropertyDescriptor;
  /** The member to check now, and on what. Calls and computed values are checked as they happen. */
  check?: { owner: unknown; member: Member };
  /** For a method that is only passed on. */
  route?: Route | undefined;
  /** It exists only to throw. */
  hidden?: boolean;
}

/** The finished view, which does not exist yet while its members are found. */
export type Self = () => unknown;

/** Whether `owner` has something under `key` beyond what every object has. */
export function offers(owner: unknown, key: PropertyKey): boolean {
  if (owner == null) return false;
  const found = peek(owner, key);
  return (
    found !== undefined && found !== get(Object.prototype, key) && (key !== "constructor" || !!ownProperty(owner, key))
  );
}

/** A method of the forwarding object. It has the `length` of what it stands for. */
export function asMethod(method: Callable, member: Member, behind?: unknown): Supply {
  const length = lengthOf(behind) ?? arityOf(member.type);
  return { property: { value: measuredAs(method, length), writable: true } };
}

function invoke(owner: unknown, key: PropertyKey, args: unknown[]): unknown {
  // The member was a function when it was resolved; if it has changed since, this throws as a call would.
  return ((owner as Indexable)[key] as Callable)(...args);
}

/** The member `key` of `owner`, as it is. */
export function forwarded(owner: unknown, key: Key, member: Member): Supply {
  const check = { owner, member: key === member.key ? member : { ...member, key } };
  if (isPlainMethod(member)) {
    const route = isObject(owner) ? { holder: owner, key, self: owner } : undefined;
    const { property } = asMethod((...args) => invoke(owner, key, args), member, peek(owner, key));
    return { property, check, route };
  }
  const bind = isMethod(member) ? binder(() => owner) : undefined;
  const property = {
    get: bind ? () => bind(get(owner, key)) : () => get(owner, key),
    set: (value: unknown) => put(owner, key, unbind(value)),
  };
  return { property, check };
}

/** As `forwarded`, for a getter that must not be run until it is asked for. */
export function unread(owner: unknown, member: Member): Supply {
  return { property: forwarded(owner, member.key, member).property };
}

/** A member of overrides or defaults. Its `this` is the view, and writes leave the shared object alone. */
function given(owner: object, member: Member, self: Self): Supply {
  const { key } = member;
  const declared = findProperty(owner, key);
  const isAccessor = !!declared && !("value" in declared);
  let holder = owner;
  const read = (): unknown => Reflect.get(holder, key, self());
  const bind = isMethod(member) ? binder(self) : undefined;
  const property = {
    get: bind ? () => bind(read()) : read,
    set(value: unknown): void {
      if (!isAccessor) holder = { [key]: unbind(value) };
      else if (!Reflect.set(owner, key, value, self())) throw new TypeError(`${String(key)} has only a getter`);
    },
  };
  if (isAccessor) return { property };
  const route = isPlainMethod(member) ? { holder: owner, key, self: undefined } : undefined;
  return { property, check: { owner, member: undeclared(member) }, route };
}

/** What the call site declares holds for the value's own member of that name, and no other. */
function undeclared(member: Member): Member {
  return member.declared === undefined ? member : { ...member, declared: undefined };
}

/** A member under another name, where a method may stand for a property and the reverse. */
function bridged(owner: unknown, key: Key, member: Member): Supply {
  const isCallable = isFunction(peek(owner, key));
  if (
    isMethod(member) === isCallable ||
    (isCallable && member.type.kind === "object" && (member.type.calls ?? member.type.constructs))
  ) {
    return forwarded(owner, key, undeclared(member));
  }
  if (isCallable)
    return { property: { get: () => invoke(owner, key, []), set: (value) => invoke(owner, key, [value]) } };
  const signatures = signaturesOf(member.type);
  // A getter may be given an argument by accident, as by `promise.then(view.getName)`.
  const setter = signatures.find(({ parameters }) => parameters.length);
  const supply = asMethod((...args) => {
    if (!setter || !args.length) return get(owner, key);
    put(owner, key, args[0]);
    // The view takes the place of the owner, for a setter that returns `this`.
    return hasMethods(setter.returns) ? owner : undefined;
  }, member);
  const [getter] = signatures.filter(({ parameters, returns }) => !parameters.length && returns.kind !== "void");
  return getter ? { ...supply, check: { owner, member: { key, type: getter.returns } } } : supply;
}

function byAccessor(owner: unknown, member: Member): Supply | undefined {
  const { key } = member;
  if (typeof key !== "string" || owner == null) return undefined;
  if (isMethod(member)) {
    const name = /^(?:get|set|is)([^a-z].*)/.exec(key)?.[1];
    const spellings = name ? [name.charAt(0).toLowerCase() + name.slice(1), name.toLowerCase(), name] : [];
    const field = spellings.find((each) => has(owner, each) && !isFunction(peek(owner, each)));
    return field === undefined ? undefined : bridged(owner, field, member);
  }
  const name = key.charAt(0).toUpperCase() + key.slice(1);
  const getter = [`get${name}`, `is${name}`].find((each) => isFunction(peek(owner, each)));
  if (!getter) return undefined;
  const set = (value: unknown): unknown => {
    if (!offers(owner, `set${name}`)) throw new TypeError(`${key} cannot be written: the value has no set${name}()`);
    return invoke(owner, `set${name}`, [value]);
  };
  return { property: { get: () => invoke(owner, getter, []), set } };
}

/** What `rename` or an adapter's mapping says of a member. */
export function mappedTo({ mapping, rename }: Recipe, key: Key): Key | Callable | undefined {
  const table = mapping ?? rename;
  const target = table && Object.hasOwn(table, key) ? get(table, key) : undefined;
  // The options' types allow nothing else, and anything else is then refused as a name that is not there.
  return typeof target === "number" ? String(target) : (target as Key | Callable | undefined);
}

/** Finds a member in the order that the manual gives, short of `missing`. */
export function findSupply(value: unknown, member: Member, recipe: Recipe, self: Self): Supply | undefined {
  const { key } = member;
  const { overrides, defaults, delegates = [] } = recipe;
  // Asking `offers` first would run a getter before there is a view for its `this`.
  if (overrides && ((!isMethod(member) && Object.hasOwn(overrides, key)) || offers(overrides, key))) {
    return given(overrides, member, self);
  }
  const target = mappedTo(recipe, key);
  if (isFunction(target)) {
    if (!isMethod(member)) return { property: { get: () => target(value) } };
    // It passes arguments on faster than a closure can. Called this way, `bind` is declared to give `any`.
    return asMethod(Function.prototype.bind.call(target, undefined, value) as Callable, member);
  }
  if (target !== undefined) return bridged(value, target, member);
  if (offers(value, key)) return forwarded(value, key, member);
  const accessor = recipe.accessors && byAccessor(value, member);
  if (accessor) return accessor;
  const delegate = delegates.find((each) => offers(each, key));
  if (delegate !== undefined) return forwarded(delegate, key, undeclared(member));
  if (isObject(defaults) && offers(defaults, key)) return given(defaults, member, self);
  // What is left is a member that every object has, or one that rightly holds `undefined`.
  const isThere = value != null && has(value, key) && (peek(value, key) !== undefined || !isRequired(member));
  return isThere ? passedThrough(value, member, recipe, self) : undefined;
}

/** The value's own member, which it may gain only later. A write never reaches what a partial was made from. */
export function passedThrough(value: unknown, member: Member, { overrides }: Recipe, self: Self): Supply {
  return overrides && value === overrides ? given(overrides, member, self) : forwarded(value, member.key, member);
}
