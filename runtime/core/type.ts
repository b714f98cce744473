import type {
  ArrayOf,
  CasingOf,
  CommonOf,
  CompoundOf,
  ElementOf,
  IndexOf,
  Leaf,
  MemberOf,
  ObjectOf,
  SignatureOf,
  TemplateOf,
  TupleOf,
} from "./format.js";

export type Key = string | symbol;

/** What emitted code adds to a type. */
export interface Compiled {
  /** The verdict, or a throw where only the interpreter can tell. */
  test?: ((value: unknown) => boolean) | undefined;
  /** It is 0 where `test` always takes few steps. In format 2 it otherwise reads that shape's own count of them. */
  steps?: 0 | (() => number);
  /** From format 3: `test` counts its steps in `core/steps.ts`. */
  countsSteps?: true;
  /** From format 2, for a value of the type's kind: the first constraint that it breaks, as a message names it. */
  breaks?: (value: unknown) => string | undefined;
  /** For a callback: true when the arguments fit, and can be passed as they are. It may throw. */
  takes?: (args: unknown[]) => boolean;
  /** The same for its result. */
  gives?: (result: unknown) => boolean;
  /** For a schema that converts, makes its fast path. `schema/parse/kit.ts` has what it is given. */
  parser?: (kit: object) => (value: unknown) => unknown;
  /** In format 1, makes the checked methods of one view. `tables/format-1.ts` has what it is given. */
  stubs?: (host: object) => Record<Key, unknown>;
  /** From format 2, what takes its place. It is called once for each `StubKit`, and gives nothing for one that it cannot serve. */
  methods?(this: void, kit: object): CompiledMethods | undefined;
  /** In format 2, makes what a `@checked` function calls first. `checked/index.ts` has what it is given. */
  enters?: (kit: object) => (...args: unknown[]) => unknown;
}

/** Among the places of a type's members, it stands for a call of the value itself. */
export const OWN_CALL = -1;

export interface CompiledMethods {
  /** By the member's place: checks and makes one call for a view. */
  calls: Record<number, { call(state: object, receiver: unknown, args: ArrayLike<unknown>): unknown }["call"]>;
  /** Makes the plain methods of one view. */
  make(view: object): Record<Key, unknown>;
  /** By the member's place, a getter and perhaps a setter. `view/accessors.ts` has what it is given. */
  accessors?: (recordKey: symbol, read: unknown, write: unknown) => Record<number, PropertyDescriptor>;
  /** A bit for each member that need not be there, set if the source has it. It may throw. */
  presence?: (source: unknown) => number;
}

/** Says whether a value fits a type. It may remember its verdicts, so it serves one moment only. */
export type Judge = (value: unknown, type: Type) => boolean;

/** Says whether some value may have both a declared type and an expected one. */
export type Meets = (declared: Type, expected: Type) => boolean;

/** Receives one part of a value. Returning false stops the walk. */
export type Visit = (part: unknown, type: Type, key?: PropertyKey, place?: Member | Element) => boolean;

/** True for a member of a value that is not to be read now, and is taken to fit. */
export type Skips = (owner: unknown, type: ObjectType, member: Member) => boolean;

/** A part of a value, and the type that it does not fit. */
export interface WrongPart {
  value: unknown;
  type: Type;
  key: PropertyKey | undefined;
  member?: Member | undefined;
}

/**
 * What each kind of type adds to its data. The constructors in `kinds` supply these, so a bundle holds only the rules
 * of the kinds that its types use. A keyword such as `string` needs none.
 */
export interface Rules {
  /** The verdict if the value's own kind decides it, and `undefined` if it rests on the value's parts. */
  shallowVerdict?(value: unknown): boolean | undefined;
  /** Visits the parts of a value whose verdict rests on them, and says whether every visit returned true. */
  eachPart?(value: unknown, visit: Visit, skips?: Skips): boolean;
  /** Takes the place of `eachPart` in the search for a fault. It is false if the value is wrong as a whole. */
  eachSuspect?(value: unknown, visit: Visit, judge: Judge): boolean;
  /** For a union: the arm that a wrong value was meant as, or the parts that are wrong under each likely arm. */
  findNearest?(value: unknown, judge: Judge): Type | WrongPart[] | undefined;
  /** For a type whose values may be cyclic or share their parts: makes the judge that stays linear on them. */
  createJudge?(skips?: Skips): Judge;
  /** For a type with methods: the declared signature, as text or as a type, that keeps `method` from serving. */
  contradictedBy?(value: unknown, member: Member, method: unknown): string | Type | undefined;
  /** For a union: a copy in which each type parameter is named with what it is held to, as `T extends string`. */
  withConstraints?(print: (type: Type) => string): Type;
  /** For a type with methods: whether a type in a signed class's signature may be the one in its own. */
  meets?: Meets;
  /** For a library's type: what a value that does not resemble it lacks. */
  hintFor?(value: object): string | undefined;
  /** For a type such as a query's: whether a member is a getter that may change its owner, so that no check runs it. */
  isModifier?(value: unknown, member: Member): boolean;
}

/** A type in memory: it refers to others directly. */
export type Type = Compiled &
  Rules &
  CommonOf<Type> &
  (Leaf | TemplateOf<Type> | CasingOf<Type> | ArrayOf<Type> | TupleOf<Type> | CompoundOf<Type> | ObjectOf<Type, Key>);
export type ObjectType = Compiled & Rules & CommonOf<Type> & ObjectOf<Type, Key>;
export type OfKind<Kind extends Type["kind"]> = Extract<Type, { kind: Kind }>;
export type Member = MemberOf<Type, Key>;
export type Signature = SignatureOf<Type>;
export type Element = ElementOf<Type>;
export type Index = IndexOf<Type>;
