import { isMethod, isViewable, signaturesOf, topTypes } from "../../runtime/core/queries.js";
import type { Signature, Type } from "../../runtime/core/type.js";
import { emitCallback } from "./callbacks.js";
import { isScalar } from "./predicates.js";
import type { Additions, Predicates } from "./predicates.js";
import { branchesOf, emitMethods } from "./stubs.js";
import type { Use } from "./writer.js";

// Chooses which types of a shape get emitted code: tests for what is checked, and stubs for what gets a view.

/** Under `deep`, the types nearest the root get stubs until they have so many members. More would cost too much to load. */
const MOST_DEEP_MEMBERS = 1000;

/** @param types All that `root` leads to. */
export function emitFastPath(root: Type, types: Type[], use: Use, predicates: Predicates): Additions {
  const additions: Additions = new Map();
  const tops = use.hasCalls ? [...new Set([...topTypes(root), ...(use.isDeep ? deepTypes(types) : [])])] : [root];
  // The interpreter uses these tests too, for properties, callbacks and whatever the stubs pass up.
  const crossing = use.hasCalls ? tops.flatMap(crossingTypes).filter((type) => !isMethod({ type })) : [];
  for (const type of new Set([...tops, ...crossing]))
    if ((type === root || !isScalar(type)) && predicates.isWorthwhile(type)) predicates.addTest(additions, type);
  if (!use.hasCalls) return additions;

  const add = (type: Type, fields: Record<string, string>): void => {
    // Calls are left to the interpreter where an input asks for more than a check.
    const plain = predicates.hasPlainInputs();
    const entries = Object.entries(fields).map(([name, text]): [string, string] => [
      name,
      plain ? `!${plain}?void 0:${text}` : text,
    ]);
    additions.set(type, { ...additions.get(type), ...Object.fromEntries(entries) });
  };
  for (const type of new Set(tops.flatMap((top) => wrappedTypes(top, use.isDeep))))
    add(type, emitCallback(type, predicates));
  for (const type of tops) {
    if (type.kind === "object" && [{ type }, ...type.members].some(isMethod))
      add(type, { methods: emitMethods(type, use, predicates) });
  }
  return additions;
}

/** The types that a `deep` view makes views of. A mere function gets a wrapper instead. */
function deepTypes(types: Type[]): Type[] {
  let members = 0;
  return types.filter(
    (type) => isViewable(type) && type.members.some(isMethod) && (members += type.members.length) <= MOST_DEEP_MEMBERS,
  );
}

/** The types of the functions that a view checks and has no stubs for: callbacks, entries, and results under `deep`. */
function wrappedTypes(type: Type, deep: boolean): Type[] {
  const crossing = methodsOf(type)
    .flatMap(signaturesIn)
    .flatMap(({ parameters, returns }) => [...parameters.map((each) => each.type), ...(deep ? [returns] : [])]);
  const entries = type.kind === "object" ? (type.indexes ?? []).map((index) => index.type) : [];
  return [...crossing, ...entries].filter((each) => isMethod({ type: each }));
}

/** A function's signatures, and those instances of keyed ones that get a fast path. */
function signaturesIn(type: Type): Signature[] {
  return [...new Set([...signaturesOf(type), ...branchesOf(type).map(({ signature }) => signature)])];
}

function methodsOf(type: Type): Type[] {
  return type.kind === "object"
    ? [type, ...type.members.map((member) => member.type)].filter((each) => isMethod({ type: each }))
    : [];
}

/** The types of a view's properties, and of what its methods and their callbacks take and give. */
function crossingTypes(type: Type): Type[] {
  const inSignatures = (each: Type): Type[] =>
    signaturesIn(each).flatMap(({ parameters, returns }) => [
      ...parameters.map((parameter) => parameter.type),
      returns,
    ]);
  const members =
    type.kind === "object" && type.members.some(isMethod) ? type.members.map((member) => member.type) : [];
  const direct = [type, ...members].flatMap(inSignatures);
  return [...members, ...direct, ...direct.flatMap(inSignatures)];
}
