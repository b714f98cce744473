import { get, has, isFunction, isObject, peek, prototypeOf, put } from "../check/values.js";
import type { Callable, Indexable } from "../check/values.js";
import { isCallersWrapper } from "../contract/wrappers.js";
import { hasMethods, isMethod, isPlainMethod, isRequired, signaturesOf } from "../descriptor/type.js";
import type { Key, Member } from "../descriptor/type.js";
import type { Recipe } from "./options.js";

/** Where one member of an adapted view comes from. */
export interface Supply {
  /** How the forwarding object holds it. */
  property: PropertyDescriptor;
  /** The member to check now, and on what. Calls and computed values are checked as they happen. */
  check?: { owner: unknown; member: Member };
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
    found !== undefined && found !== get(Object.prototype, key) && (key !== "constructor" || Object.hasOwn(owner, key))
  );
}

export function asMethod(value: Callable): Supply {
  return { property: { value, writable: true } };
}

function invoke(owner: unknown, key: PropertyKey, args: unknown[]): unknown {
  // The member was a function when it was resolved; if it has changed since, this throws as a call would.
  return ((owner as Indexable)[key] as Callable)(...args);
}

/** The member `key` of `owner`, as it is. */
export function forwarded(owner: unknown, key: Key, member: Member): Supply {
  const check = { owner, member: { ...member, key } };
  if (isPlainMethod(member)) return { ...asMethod((...args) => invoke(owner, key, args)), check };
  let last: unknown;
  let bound: unknown;
  const bind = (method: unknown): unknown => {
    if (method === last) return bound;
    last = method;
    // A function that was written through the view stays as it is, so that it can be read back.
    if (!isFunction(method) || isCallersWrapper(method)) return (bound = method);
    const call = (...args: unknown[]): unknown => Reflect.apply(method, owner, args);
    // As its heir, the stand-in keeps a method's own members, such as `realpath.native`.
    return (bound =
      member.type.kind === "object" && member.type.members.length ? Object.setPrototypeOf(call, method) : call);
  };
  const property = {
    get: isMethod(member) ? () => bind(get(owner, key)) : () => get(owner, key),
    set: (value: unknown) => put(owner, key, value),
  };
  return { property, check };
}

/** A member of overrides or defaults. Its `this` is the view, and writes leave the shared object alone. */
function given(owner: object, member: Member, self: Self): Supply {
  const { key } = member;
  let declared: PropertyDescriptor | undefined;
  for (let link: object | null = owner; link && !declared; link = prototypeOf(link))
    declared = Object.getOwnPropertyDescriptor(link, key);
  const isAccessor = !!declared && !("value" in declared);
  let holder = owner;
  const read = (): unknown => Reflect.get(holder, key, self());
  // It is handed out only while the member is a function.
  const call = (...args: unknown[]): unknown => Reflect.apply(read() as Callable, self(), args);
  const property = {
    get: isMethod(member) ? () => (isFunction(read()) ? call : read()) : read,
    set(value: unknown): void {
      if (!isAccessor) holder = { [key]: value };
      else if (!Reflect.set(owner, key, value, self())) throw new TypeError(`${String(key)} has only a getter`);
    },
  };
  return isAccessor ? { property } : { property, check: { owner, member: undeclared(member) } };
}

/** What the call site declares holds for the value's own member of that name, and no other. */
function undeclared(member: Member): Member {
  return { ...member, declared: undefined };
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
  });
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
    return isMethod(member)
      ? asMethod((...args) => target(value, ...args))
      : { property: { get: () => target(value) } };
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
  return isThere ? forwarded(value, key, member) : undefined;
}
