import type { Element, Member, ObjectType, Signature, Type } from "./type.js";

// Questions about a type alone, which both the runtime and the transformer ask.

/** The alternatives of a type: itself, unless it is a union. */
export function armsOf(type: Type): Type[] {
  if (type.kind !== "union") return [type];
  return type.of.some((arm) => arm.kind === "union") ? type.of.flatMap(armsOf) : type.of;
}

/** The types of what a value of this type holds: its items, members and entries, or the arms that it may be. */
export function partsOf(type: Type): Type[] {
  if (type.kind === "array") return [type.type];
  if (type.kind === "tuple") return type.elements.map((element) => element.type);
  if (type.kind === "union" || type.kind === "intersection") return type.of;
  return type.kind === "object" ? [...type.members, ...(type.indexes ?? [])].map((place) => place.type) : [];
}

/** A type, and its arms and elements at any depth: all that `coerce` may make views of. */
export function topTypes(root: Type): Type[] {
  const tops = new Set([root]);
  for (const type of tops) {
    const inner =
      type.kind === "array"
        ? [type.type]
        : type.kind === "tuple"
          ? type.elements.map((element) => element.type)
          : armsOf(type);
    for (const part of inner) tops.add(part);
  }
  return [...tops];
}

export function fitsAnything(type: Type): boolean {
  return type.kind === "any" || type.kind === "unknown";
}

export function admitsUndefined(type: Type): boolean {
  return armsOf(type).some((arm) => fitsAnything(arm) || arm.kind === "undefined" || arm.kind === "void");
}

export function mayBeVoid(type: Type): boolean {
  return armsOf(type).some((arm) => arm.kind === "void");
}

export function isNullish(type: Type): boolean {
  return type.kind === "undefined" || type.kind === "null" || type.kind === "void";
}

/** What a type is apart from `null` and `undefined`, if that is one thing. */
export function soleArm(type: Type): Type | undefined {
  if (type.kind !== "union") return type;
  const [first, second] = armsOf(type).filter((arm) => !isNullish(arm));
  return second ? undefined : first;
}

/** Whether a member or an element has to be there. */
export function isRequired(place: Element | Member): boolean {
  return !place.optional && !("rest" in place) && !("writeOnly" in place) && !admitsUndefined(place.type);
}

/** The signatures of a type that is a function whenever it is anything. Classes have none. */
export function signaturesOf(type: Type): Signature[] {
  if (type.kind !== "union") return (type.kind === "object" && !type.constructs && type.calls) || [];
  // An `@unchecked` method is a function that takes anything, or else anything at all.
  const arms = armsOf(type).filter((arm) => !isNullish(arm) && !(type.gap === "tag" && fitsAnything(arm)));
  const lists = arms.map(signaturesOf);
  // `concat` is several times as fast as `flat`.
  return lists.every((list) => list.length) ? ([] as Signature[]).concat(...lists) : [];
}

/** All that a call may be judged by: a keyed signature's instances, and itself if there are other keys. */
export function instancesOf(signature: Signature): Signature[] {
  const { keyed } = signature;
  if (!keyed) return [signature];
  return [...keyed.cases.flatMap((each) => instancesOf(each.signature)), ...(keyed.others ? [signature] : [])];
}

export function isMethod(place: { type: Type }): boolean {
  return signaturesOf(place.type).length > 0;
}

/** Whether a member may hold a function whose calls are checked, as a `Hook | { handler: Hook }` may. */
export function mayBeMethod(place: { type: Type }): boolean {
  return armsOf(place.type).some((type) => isMethod({ type }));
}

/** A library's type with so many methods is also given to plain objects, such as a copy made by spreading. */
const MANY_METHODS = 5;

export function mustBeFunction({ calls, sample = [] }: ObjectType): boolean {
  return !!calls && sample.length < MANY_METHODS;
}

/** A method that a view holds as a plain property: it is always there, and is not written through. */
export function isPlainMethod(member: Member): boolean {
  const { method, optional, readonly, type } = member;
  return !!method && !optional && !readonly && type.kind === "object" && !type.members.length && isMethod(member);
}

const ONLY_METHODS = /* @__PURE__ */ Symbol();

/** Whether a view of this type is nothing but plain methods. */
export function hasOnlyMethods(type: ObjectType & { [ONLY_METHODS]?: boolean }): boolean {
  return (type[ONLY_METHODS] ??=
    type.members.every(isPlainMethod) && !(type.calls ?? type.constructs ?? type.indexes ?? type.uniqueKeys));
}

/** Whether a value of this type has calls for a view to check. */
export function hasMethods(type: Type): type is ObjectType {
  return (
    type.kind === "object" &&
    !!(
      type.calls?.length ||
      type.constructs?.length ||
      type.members.some(mayBeMethod) ||
      type.indexes?.some(mayBeMethod)
    )
  );
}

/** Whether `deep` makes a view of a value of this type. */
export function isViewable(type: Type | undefined): type is ObjectType {
  return !!type && hasMethods(type) && type.origin !== "library" && !(type.constructs ?? type.gap ?? type.awaited);
}

/** Whether a type has the members of `Error`. */
export function isErrorType(type: Type): boolean {
  return (
    type.kind === "object" && ["name", "message", "stack"].every((name) => type.members.some(({ key }) => key === name))
  );
}

/** How many parameters a function declares, in its longest signature. */
export function arityOf(type: Type): number {
  return Math.max(...signaturesOf(type).map(({ parameters }) => parameters.filter(({ rest }) => !rest).length));
}

export function isPromise(type: Type): boolean {
  return type.kind === "object" && type.holds === "promise";
}

/** What a promise of this type resolves to, if it is `Promise` or a subtype of it. */
export function awaitedOf(type: Type): Type | undefined {
  return type.kind === "object" && type.holds === "promise" ? type.of?.[0] : type.awaited;
}

/** Whether every signature returns a promise, so that violations become rejections. */
export function isAsync(signatures: Signature[]): boolean {
  return signatures.every(({ returns }) => armsOf(returns).every(isPromise));
}

/** Whether a parser copies the values of an object type member by member. Any other value stays the object that it is. */
export function isData(type: ObjectType): boolean {
  const isOpaque =
    type.brand ?? type.sample ?? type.calls ?? type.constructs ?? type.holds ?? type.uniqueKeys ?? type.gap;
  return !isOpaque && (type.members.length > 0 || !!type.indexes) && !hasMethods(type);
}
