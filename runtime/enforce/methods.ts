import { callMethod } from "../contract/call.js";
import { contractOf } from "../contract/contract.js";
import type { Contract } from "../contract/contract.js";
import { listOf, resumeCall } from "../contract/resume.js";
import { isViewOf } from "../core/marks.js";
import { armsOf, awaitedOf, instancesOf, signaturesOf } from "../core/queries.js";
import { ownProperty, prototypeOf } from "../core/reflect.js";
import type { StubKit } from "../core/stub-kit.js";
import type { CompiledMethods, Key, Member, ObjectType, Type } from "../core/type.js";
import { boxed, get, peek } from "../core/values.js";
import type { Callable, Indexable } from "../core/values.js";
import { lengthOf, withLength } from "../view/length.js";
import { namedMethod } from "../view/methods.js";
import { EnforceBoundary, runCall } from "./boundary.js";
import { createStore, originalOf } from "./layers.js";
import { leadsToCalls, mayHoldFunctions } from "./reach.js";
import type { Session } from "./session.js";

const NO_METHODS = /* @__PURE__ */ Object.create(null) as object;

/** The checked methods that objects share when they have one prototype and the same functions of their own. */
export class Shadows {
  readonly session: Session;
  readonly type: ObjectType;
  /** Where the methods are looked up at each call. */
  readonly originals: object;
  readonly boundary: EnforceBoundary;
  readonly #made: Indexable = {};
  #emitted: Indexable | undefined;

  constructor(session: Session, type: ObjectType, originals: object) {
    this.session = session;
    this.type = type;
    this.originals = originals;
    this.boundary = new EnforceBoundary(session, type);
    this.boundary.methods = this.#made;
  }

  /** Stubs look methods up here. Finding none, they leave the call to the interpreter, which `around`, `trust` and an observer need. */
  get source(): object {
    return this.session.isIntercepted ? NO_METHODS : this.originals;
  }

  shadowOf(member: Member): unknown {
    const { key } = member;
    if (!Object.hasOwn(this.#made, key)) Object.defineProperty(this.#made, key, { value: this.#make(member) });
    return this.#made[key];
  }

  /** `self` is the caller's `this`. */
  call(contract: Contract, self: unknown, args: unknown[]): unknown {
    const receiver = originalOf(self);
    return runCall(this.session, contract, receiver, (held) =>
      callMethod(held, get(this.originals, held.member), receiver, receiver, args),
    );
  }

  #make(member: Member): Callable {
    const { key } = member;
    const method = peek(this.originals, key);
    const shadow = this.#emit(member) ?? this.#interpret(member);
    const name = peek(method, "name");
    if (name !== shadow.name) Object.defineProperty(shadow, "name", { value: name });
    // Libraries ask a function's constructor whether it is `async`.
    if (prototypeOf(method) !== prototypeOf(shadow)) Object.setPrototypeOf(shadow, prototypeOf(method));
    held.set(shadow, [...typesHeldBy(method), member.type]);
    return withLength(shadow, shadow.length, lengthOf(method));
  }

  #interpret(member: Member): Callable {
    const contract = contractOf(this.boundary, member);
    return namedMethod(member.key, (self, args) => this.call(contract, self, args));
  }

  #emit(member: Member): Callable | undefined {
    const compiled = isAllData(member) ? compiledFor(this.type) : undefined;
    const call = compiled?.calls[this.type.members.indexOf(member)];
    if (!compiled || !call) return undefined;
    const method: unknown = ownProperty((this.#emitted ??= compiled.make(this)), member.key)?.value;
    // What `make` holds are methods.
    return (method as Callable | undefined) ?? namedMethod(member.key, (self, args) => call(this, self, args));
  }
}

const MOST_REMEMBERED = 8;
const remembered = /* @__PURE__ */ createStore<WeakMap<Session, Shadows[]>>();
const held = /* @__PURE__ */ createStore<Type[]>();

/** The types that a function checks already, if it is a shadow. */
export function typesHeldBy(method: unknown): Type[] {
  return held.get(method) ?? [];
}

/** Whether a method's calls need nothing but checks, which stubs can do: nothing to follow, and nothing to remember. */
function isAllData({ type }: Member): boolean {
  return signaturesOf(type)
    .flatMap(instancesOf)
    .every(
      ({ parameters, returns, receiver, guard }) =>
        !receiver &&
        !(guard && guard.index === undefined) &&
        !parameters.some((parameter) => mayHoldFunctions(parameter.type) || leadsToCalls(parameter.type)) &&
        !leadsToCalls(returns) &&
        !armsOf(returns).some(awaitedOf),
    );
}

const COMPILED = /* @__PURE__ */ Symbol();

function compiledFor(type: ObjectType & { [COMPILED]?: CompiledMethods | undefined }): CompiledMethods | undefined {
  return (type[COMPILED] ??= type.methods?.(KIT));
}

function contractAt({ boundary, type }: Shadows, index: number): Contract {
  // Stubs and the member list come from one descriptor.
  return contractOf(boundary, type.members[index] as Member);
}

const KIT: Omit<StubKit<Shadows>, "wrap"> = {
  isViewOf,
  lengthOf,
  withLength,
  self: (_shadows, receiver) => originalOf(receiver),
  apply(method, self, args, { session }) {
    const { depth } = session;
    session.depth = depth + 1;
    try {
      return Reflect.apply(method, self, args) as unknown;
    } finally {
      session.depth = depth;
    }
  },
  call: (shadows, member, receiver, args) => shadows.call(contractAt(shadows, member), receiver, listOf(args)),
  result: (shadows, member, overload, args, result, settler) =>
    resumeCall(contractAt(shadows, member), { overload, self: undefined, args, result, settler }),
};

/**
 * The shadows for an object that has these methods of its own, and inherits the rest. They are remembered on
 * a function or prototype, by session, so that they live no longer than either.
 */
export function shadowsFor(
  session: Session,
  type: ObjectType,
  prototype: object | null,
  own: [key: Key, method: Callable][],
): Shadows {
  const anchor = own[0]?.[1] ?? prototype ?? NO_METHODS;
  let table = remembered.get(anchor);
  if (!table) remembered.set(anchor, (table = new WeakMap()));
  const known = table.get(session) ?? [];
  const isAlike = (other: Shadows): boolean =>
    other.type === type &&
    prototypeOf(other.originals) === prototype &&
    Reflect.ownKeys(other.originals).length === own.length &&
    own.every(([key, method]) => get(other.originals, key) === method);
  let shadows = known.find(isAlike);
  if (!shadows) {
    const originals = boxed(Object.create(prototype));
    for (const [key, value] of own) Object.defineProperty(originals, key, { value });
    shadows = new Shadows(session, type, originals);
    table.set(session, [shadows, ...known.slice(0, MOST_REMEMBERED - 1)]);
  }
  return shadows;
}
