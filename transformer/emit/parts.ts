import {
  armsOf,
  awaitedOf,
  hasMethods,
  hasOnlyMethods,
  instancesOf,
  isPlainMethod,
  isPromise,
  isRequired,
  mayBeVoid,
  partsOf,
  signaturesOf,
  topTypes,
} from "../../runtime/core/queries.js";
import type { Member, ObjectType, Signature, Type } from "../../runtime/core/type.js";
import { RUNTIME } from "./helpers.js";
import { mayBePeer } from "./stubs.js";

// Which parts of the runtime a call site passes for its type, by their names in `runtime/format-3.ts`. Naming one too
// many costs only bytes.

function named(needs: Record<string, boolean>): string[] {
  return Object.keys(needs).filter((name) => needs[name]);
}

export function printParts(parts: string[]): string {
  return `[${parts.map((name) => `${RUNTIME}.${name}`).join()}]`;
}

function isObjectType(type: Type): type is ObjectType {
  return type.kind === "object";
}

function isFunctionType(type: Type): boolean {
  return armsOf(type).some((arm) => isObjectType(arm) && (arm.calls ?? arm.constructs));
}

/** Whether a function with no properties of its own could fit. */
function admitsFunctions(type: Type): boolean {
  return armsOf(type).some((arm) =>
    isObjectType(arm)
      ? isFunctionType(arm) ||
        (!arm.brand && !arm.sample && arm.members.filter(isRequired).every(({ key }) => key in Function))
      : /^(any|unknown|nonPrimitive|intersection)$/.test(arm.kind),
  );
}

function signaturesIn(type: ObjectType): Signature[] {
  const signatures = [...(type.calls ?? []), ...(type.creates ?? type.constructs ?? [])];
  return [...signatures, ...signatures.flatMap(instancesOf)];
}

/** Whether a call may be judged by several signatures, or its result by several types of promise. */
function hasAlternatives(type: Type): boolean {
  const signatures = armsOf(type).flatMap((arm) =>
    isObjectType(arm) ? [arm.calls, arm.creates ?? arm.constructs] : [],
  );
  const all = signatures.flatMap((list) => list ?? []);
  return all.length > 1 || all.some(({ keyed }) => keyed) || armsOf(type).filter(awaitedOf).length > 1;
}

/** What the calls of the functions among `types` need, wherever they are checked. */
function partsOfCalls(types: Type[]): Record<string, boolean> {
  const signatures = types.filter(isObjectType).flatMap(signaturesIn);
  return {
    overloads: types.some(hasAlternatives),
    guards: signatures.some(({ guard }) => guard),
    promises: types.some(awaitedOf),
    keptPromises: types.some((type) => type.awaited),
    voidUnions: types.some((type) => type.kind === "union" && mayBeVoid(type)),
  };
}

/** Whether a type is the keyword of a primitive, with no name, brand or constraint. */
export function isBareKeyword({ kind, name, gap, constraints }: Type): boolean {
  return /^(string|number|boolean|bigint|symbol|undefined|null|void)$/.test(kind) && !(name ?? gap ?? constraints);
}

/** A function's signature, if it has just one, with a fixed list of parameters and no word of `this` or of a guard. */
function plainSignatureOf(type: Type): Signature | undefined {
  const [only, second] = signaturesOf(type);
  const isPlain = only && !(second ?? only.receiver ?? only.guard ?? only.keyed);
  return isPlain && !only.parameters.some(({ rest }) => rest) ? only : undefined;
}

/** Whether a function takes and gives only primitives, as `checkedKeywords` and `coerceKeywords` need. */
export function isKeywordFunction(type: Type): boolean {
  const signature = plainSignatureOf(type);
  return (
    !!signature?.parameters.every(({ name, type }) => name && isBareKeyword(type)) && isBareKeyword(signature.returns)
  );
}

/** Whether a view of this type has only methods that take and give data, as `runtime/view/plain.ts` needs. */
export function isPlainViewType(root: Type): boolean {
  if (!isObjectType(root) || !hasOnlyMethods(root)) return false;
  const isData = (type: Type): boolean =>
    !admitsFunctions(type) &&
    !mayBePeer(type, root) &&
    !armsOf(type).some(awaitedOf) &&
    !(type.kind === "union" && mayBeVoid(type));
  return root.members.every(({ key, type }) => {
    const signature = key !== "then" && plainSignatureOf(type);
    return !!signature && signature.parameters.every(({ type }) => isData(type)) && isData(signature.returns);
  });
}

/** For `coerce` of any other type with methods. `mayNeedAll` says that its options may reach any of `types`. */
export function partsOfViews(root: Type, types: Type[], mayNeedAll: boolean): string[] {
  const tops = topTypes(root);
  if (mayNeedAll || tops.some(isPromise)) return ["everyViewPart"];
  const objects = types.filter(isObjectType);
  const places = (type: ObjectType): { type: Type; writes?: Type }[] => [
    ...type.members.filter((member) => !isPlainMethod(member)),
    ...(type.indexes ?? []),
  ];
  const hasFunctions = tops
    .filter(isObjectType)
    .some(
      (type) => isFunctionType(type) || !!type.uniqueKeys || places(type).some((place) => isFunctionType(place.type)),
    );
  // A function's members are a view in turn, and theirs.
  const viewed = objects.filter((type) => tops.includes(type) || (hasFunctions && isFunctionType(type)));
  const signatures = objects.flatMap(signaturesIn);
  // A rest parameter's type is that of the whole list.
  const passed = signatures
    .flatMap(({ parameters }) => parameters)
    .flatMap(({ type, rest }) => (rest ? topTypes(type) : type));
  const written = viewed.flatMap(places).map((place) => place.writes ?? place.type);
  const returnsFunction = signatures.some(({ returns }) => isFunctionType(returns));
  return named({
    views: isObjectType(root),
    viewsWithin: !isObjectType(root),
    ...partsOfCalls(types),
    viewCallbacks: hasFunctions || returnsFunction || [...passed, ...written].some(admitsFunctions),
    properties: viewed.some((type) => hasMethods(type) && !hasOnlyMethods(type)),
    functions: hasFunctions,
    indexes: viewed.some(({ indexes }) => indexes),
    optionals: viewed.some(({ members, uniqueKeys }) => uniqueKeys ?? !members.every(isRequired)),
  });
}

/** Whether a type is an iterable, or a container whose contents may have functions for `enforce` to put checks on. */
function needsFollowing(type: Type): boolean {
  if (!isObjectType(type) || !type.holds || type.holds === "other") return false;
  const reached = new Set(type.of);
  for (const part of reached) for (const inner of partsOf(part)) reached.add(inner);
  return (
    type.holds === "items" ||
    [...reached].some(
      (part) =>
        !!part.awaited || (isObjectType(part) && (!!(part.holds ?? part.asyncIterator) || isFunctionType(part))),
    )
  );
}

export function partsOfEnforce(types: Type[], wrapsCallbacks: boolean): string[] {
  return named({
    ...partsOfCalls(types),
    keptPromises: types.some(awaitedOf),
    callbacks: wrapsCallbacks,
    containers: types.some(needsFollowing),
  });
}

/** For a `@checked` function, whose type is `root`. */
export function partsOfChecked(root: Type, isAsync: boolean, isGenerator: boolean): string[] {
  const results = signaturesOf(root).map(({ returns }) => returns);
  const settled = results.flatMap(armsOf).flatMap((arm) => awaitedOf(arm) ?? []);
  const { overloads = false, guards = false, voidUnions = false } = partsOfCalls([root, ...results, ...settled]);
  return named({
    overloads,
    guards,
    voidUnions,
    [isAsync ? "asyncGenerators" : "generators"]: isGenerator,
    asyncResults: isAsync && !isGenerator,
    promiseResults: !isAsync && settled.length > 0,
  });
}

/** Whether a list, a string, a number or a boolean may have all the members that an object type requires. */
function mayHaveStandIns(type: ObjectType): boolean {
  const mayBeThere = ({ key }: Member): boolean =>
    /^\d+$/.test(String(key)) || [Array, String, Number].some(({ prototype }) => key in prototype);
  return !(type.weak ?? type.brand ?? type.calls) && type.members.filter(isRequired).every(mayBeThere);
}

function hasJsonForm(type: Type): boolean {
  return isObjectType(type) ? !!(type.brand ?? type.holds) : type.kind === "bigint" || type.kind === "bigintLiteral";
}

/** For the JSON Schema of a type that leads to `types`. `mayHave` says whether the call may pass an option. */
export function partsOfSchema(types: Type[], mayHave: (option: string) => boolean): string[] {
  const objects = types.filter(isObjectType);
  return named({
    patterns: types.some((type) => type.kind === "template" || type.kind === "casing" || "indexes" in type),
    standIns: objects.some(mayHaveStandIns),
    annotations: [...types, ...objects.flatMap(({ members }) => members)].some(({ annotations }) => annotations),
    jsonForms: types.some(hasJsonForm),
    closedObjects: mayHave("from") || mayHave("unknownKeys"),
  });
}
