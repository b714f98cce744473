import { mayModify } from "../../runtime/core/modifiers.js";
import {
  armsOf,
  awaitedOf,
  hasMethods,
  hasOnlyMethods,
  instancesOf,
  isNullish,
  isPlainMethod,
  isPromise,
  isRequired,
  signaturesOf,
  topTypes,
} from "../../runtime/core/type.js";
import type { ObjectType, Signature, Type } from "../../runtime/core/type.js";
import { analyse } from "./reach.js";

// Which of the runtime's optional features a type needs. Naming one too many costs only bytes.

/** The features that are needed, by the names that `runtime/lean.ts` has for them. */
function named(needs: Record<string, boolean>): string[] {
  return Object.keys(needs).flatMap((name) => (needs[name] ? `__use${name}` : []));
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
  const signatures = [...(type.calls ?? []), ...(type.constructs ?? [])];
  return [...signatures, ...signatures.flatMap(instancesOf)];
}

/** What it takes to say whether a value fits the first of `types`, and why not. */
export function featuresOfChecks(types: Type[]): string[] {
  const objects = types.filter(isObjectType);
  const reach = analyse(types);
  const mayBeContradicted = (type: ObjectType): boolean =>
    type.members.some(
      (member) => member.declared ?? (isFunctionType(member.type) || armsOf(member.type).every(isNullish)),
    ) || hasMethods(type);
  return named({
    Texts: types.some(({ kind }) => kind === "template" || kind === "casing"),
    BuiltIns: objects.some(({ brand, sample, constructs }) => brand ?? sample ?? constructs),
    Records: objects.some(({ indexes }) => indexes),
    Recursion: types.some((type) => reach.isUnbounded(type)),
    Signatures: objects.some(mayBeContradicted),
    Modifiers: objects.some((type) => type.members.some((member) => mayModify(type, member))),
  });
}

/** What it takes, beside those, to make its views without `deep`. Gives nothing where that takes the whole runtime. */
export function featuresOfViews(types: Type[]): string[] | undefined {
  const [root] = types;
  const tops = root ? topTypes(root) : [];
  if (!root || tops.some(isPromise)) return undefined;
  if (!tops.some(hasMethods)) return [];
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
  return named({
    Callbacks: hasFunctions || [...passed, ...written].some(admitsFunctions),
    Overloads:
      signatures.some(({ keyed }) => keyed) ||
      types.some((type) => armsOf(type).flatMap(signaturesOf).length > 1) ||
      objects.some(({ constructs = [] }) => constructs.length > 1),
    Guards: signatures.some(({ guard }) => guard),
    Promises: types.some(awaitedOf),
    Properties: viewed.some((type) => hasMethods(type) && !hasOnlyMethods(type)),
    Functions: hasFunctions,
    Indexes: viewed.some(({ indexes }) => indexes),
    Optionals: viewed.some(({ members, uniqueKeys }) => uniqueKeys ?? !members.every(isRequired)),
    Unions: !isObjectType(root),
  });
}
