/**
 * The descriptor format. Compiled programs hold it and get published, so a format never changes
 * once released: a change takes a new number, and the loader keeps reading the old ones.
 */
export const FORMAT = 3;

/** The key, for `Symbol.for`, of the global table that emitted code enters signed classes in. */
export const SIGNED_CLASSES = "quacks.signed";

/** The key, for `Symbol.for`, under which `quacks report` puts on `process` what hears of calls and violations. */
export const WITNESS_KEY = "quacks.witness";

/** Why a place is checked less than its type says. */
export type Gap =
  | "brand"
  | "constraint"
  | "cut"
  | "format"
  | "generic"
  | "inferred"
  | "library"
  | "promiseSubtype"
  | "tag"
  | "uniqueSymbol"
  | "unresolved";

export type Keyword =
  | "any"
  | "unknown"
  | "never"
  | "void"
  | "undefined"
  | "null"
  | "string"
  | "number"
  | "boolean"
  | "bigint"
  | "symbol"
  | "nonPrimitive";

export type Casing = "Uppercase" | "Lowercase" | "Capitalize" | "Uncapitalize";

export type Literal = string | number | boolean;

/** What JSDoc tags say of a type or a member without changing what fits it. */
export interface Annotations {
  /** JSON text, which may not fit the type. */
  default?: string;
  /** JSON texts. */
  examples?: string[];
  deprecated?: true;
  title?: string;
}

/** What the JSDoc of a type or a member says. Only a schema's shape has it. */
export interface Documented {
  description?: string | undefined;
  annotations?: Annotations | undefined;
}

// Three links below are tagged, since a self-checked build would walk the whole table through them at each call.

/** A parameter or a tuple element. The type of a rest element is the whole list's. */
export interface ElementOf<Ref> extends Documented {
  name?: string;
  /** @unchecked */
  type: Ref;
  optional?: true;
  rest?: true;
}

export interface SignatureOf<Ref> {
  parameters: ElementOf<Ref>[];
  /** @unchecked */
  returns: Ref;
  /** The declared `this` parameter. */
  receiver?: Ref;
  /** A type predicate or an assertion. `index` is absent for `this`, and `type` for `asserts condition`. */
  guard?: { index?: number; type?: Ref; asserts?: true };
  keyed?: KeyedOf<Ref>;
}

/** The instances of a generic signature, chosen by one argument. Any other argument gets the generic signature. */
export interface KeyedOf<Ref> {
  /** The position of the key among the parameters. */
  index: number;
  cases: { values: Literal[]; signature: SignatureOf<Ref> }[];
  /** Why there are keys without a case: the type allows more than it lists, or a limit dropped them. */
  others?: "open" | "cut";
}

export interface MemberOf<Ref, Key> extends Documented {
  key: Key;
  /** @unchecked */
  type: Ref;
  optional?: true;
  readonly?: true;
  /** The setter's type, where it differs from the getter's. */
  writes?: Ref;
  /** It has only a setter. */
  writeOnly?: true;
  /** Spelt `f(): void` rather than `f: () => void`. */
  method?: true;
  /** The signature that the call site's value declares for this member, when it contradicts. */
  declared?: string | undefined;
  /** The type that declares it, as its file, `#` and its name. Only the types of a function that reports have it. */
  declaredIn?: string | undefined;
}

export interface IndexOf<Ref> {
  keys: Ref;
  type: Ref;
  readonly?: true;
}

export interface ObjectOf<Ref, Key> {
  kind: "object";
  members: MemberOf<Ref, Key>[];
  /** Present when the value must be a function; empty when its signatures are not known. */
  calls?: SignatureOf<Ref>[];
  /** Present when the value must be a constructor. */
  constructs?: SignatureOf<Ref>[];
  /** The construct signatures of a nested class. A view passes it as it is, so its `constructs` is empty. */
  creates?: SignatureOf<Ref>[];
  indexes?: IndexOf<Ref>[];
  /** The names of members keyed by a `unique symbol`, which emitted code cannot reach. */
  uniqueKeys?: string[];
  /** All of its members are optional, so a primitive, list, promise or function has to have one of them. */
  weak?: true | undefined;
  /** For a type that is checked by resemblance, the type of its `[Symbol.asyncIterator]`, which `enforce` follows. */
  asyncIterator?: Ref;
  /** The global class whose instances fit whatever their members. */
  brand?: string;
  /** Method names, of which the value needs more than half. */
  sample?: Key[];
  /** The required methods that `sample` leaves out. Only a mock's shape lists them, and no check asks for them. */
  otherMethods?: Key[];
  /** What kind of container it is. `of` then holds the types of its contents. */
  holds?: "entries" | "values" | "promise" | "items" | "other";
  of?: Ref[];
  /** What a generator returns, where its type says. */
  returns?: Ref;
  /** Who declared it, where that keeps `deep` from making a view. */
  origin?: "library" | "class";
  /** It has private or protected members, so only its class can make one. No check asks for them. */
  nominal?: true;
  /** The package to name in `own`, to have this type read in full. */
  from?: string;
}

/** What JSDoc tags ask of a number, a string or a list. Each means what it does in JSON Schema. */
export interface Constraints {
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  integer?: true;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  /** One that JSON Schema does not define is not checked. */
  format?: string;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: true;
}

export interface CommonOf<Ref> extends Documented {
  /** What a subtype of `Promise` resolves to. `Promise` itself has that in `of`. */
  awaited?: Ref;
  /** A value has to meet them all: a property may add to what its alias asks. A union has none; its arms do. */
  constraints?: Constraints[];
  /** From format 3: what a schema says of a broken constraint, which is named as `breaks` names it. */
  messages?: [constraint: string, message: string][];
  /** As JSON, a neutral value that meets them. Of a list of objects, it has only what JSON can hold of each. */
  plainest?: string;
  /** How messages spell the type. */
  name?: string;
  /** `null` and `undefined` fit too, as they do without `strictNullChecks`. */
  loose?: true | undefined;
  gap?: Gap;
}

export type Leaf =
  | { kind: Keyword }
  | { kind: "literal"; values: Literal[] }
  | { kind: "bigintLiteral"; digits: string }
  | { kind: "bits"; mask: number }
  /** Stands for a shape that a generic function was given. */
  | { kind: "input"; index: number };

export interface TemplateOf<Ref> {
  kind: "template";
  texts: string[];
  of: Ref[];
}

export interface CasingOf<Ref> {
  kind: "casing";
  casing: Casing;
  type: Ref;
}

export interface ArrayOf<Ref> {
  kind: "array";
  type: Ref;
}

export interface TupleOf<Ref> {
  kind: "tuple";
  elements: ElementOf<Ref>[];
}

export interface CompoundOf<Ref> {
  kind: "union" | "intersection";
  of: Ref[];
}

/** A member's name, or the name of a well-known symbol. */
export type StoredKey = string | { symbol: string };

/** A type as stored: it refers to others by their place in the table. */
export type StoredNode = CommonOf<number> &
  (
    | Leaf
    | TemplateOf<number>
    | CasingOf<number>
    | ArrayOf<number>
    | TupleOf<number>
    | CompoundOf<number>
    | ObjectOf<number, StoredKey>
  );

/** A table of types. The first is the one that the shape stands for. */
export type Descriptor = StoredNode[];
