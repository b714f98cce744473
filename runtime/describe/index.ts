import type { Gap } from "../core/format.js";
import { joinPath, LEVELS, printType } from "../core/print.js";
import { fitsAnything, instancesOf, isMethod, isPromise, mayBeVoid, signaturesOf } from "../core/queries.js";
import type { ShapeFor } from "../core/shape.js";
import type { ObjectType, Signature, Type } from "../core/type.js";
import { load } from "../tables/load.js";
import { findUncheckedCalls } from "./calls.js";

export interface Description {
  name: string;
  members: {
    name: string | symbol;
    kind: "method" | "property";
    optional: boolean;
    readonly: boolean;
    type: string;
    signatures: { parameters: { name: string; type: string; optional: boolean; rest: boolean }[]; returns: string }[];
  }[];
  /** Each place that is checked less than its type says, with the reason. */
  unchecked: { path: string; reason: string }[];
  /** Functions inside `T` whose calls a plain view does not check, each with what would: `deep`, `enforce`, `own` or nothing. */
  uncheckedCalls: { path: string; reason: string }[];
}

const REASONS: Record<Gap, string> = {
  brand: "a branded type is checked without its brand",
  constraint: "the constraints of an alias cannot be followed to here",
  cut: "the type is too large or expands for ever, and is cut here",
  format: "its @format is not one that is checked",
  generic: "a method's type parameter is checked as its constraint",
  inferred: "a result whose type is inferred is not checked",
  library: "a library type is checked by resemblance",
  promiseSubtype: "a builder's methods may change what it resolves to, so that is not checked",
  tag: "tagged @unchecked",
  uniqueSymbol: "a unique symbol is checked as any symbol",
  unresolved: "a library's type did not resolve",
};

const MAY_BE_VOID = "the result may be void, so a value that resembles none of its other types is ignored";
const ONLY_AS_RESULT = "a promise's value is checked only when a call returns the promise";

/**
 * The members of `T`, and the places where it is checked less than it says.
 *
 * @example
 * describe<Duck>().members.map((member) => member.name); // ["legs", "quack"]
 */
export function describe<T>(shape?: ShapeFor<T>): Description {
  return describeType(load(shape, describe));
}

export function describeType(type: Type): Description {
  const members = type.kind === "object" ? type.members : [];
  return {
    name: printType(type, LEVELS),
    members: members.map((member) => ({
      name: member.key,
      kind: isMethod(member) ? "method" : "property",
      optional: !!member.optional,
      readonly: !!member.readonly,
      type: printType(member.type, LEVELS),
      signatures: signaturesOf(member.type).map(({ parameters, returns }) => ({
        parameters: parameters.map(({ name = "", type, optional = false, rest = false }) => ({
          name,
          type: printType(type, LEVELS),
          optional,
          rest,
        })),
        returns: printType(returns, LEVELS),
      })),
    })),
    unchecked: findGaps(type),
    uncheckedCalls: findUncheckedCalls(type),
  };
}

/** A type, where it stands, and whether that is a call's result. */
type Place = [type: Type, path: string, isResult?: boolean];

/** Lists every use of a weakly checked type. What is inside a type is listed by its shortest path. */
function findGaps(root: Type): Description["unchecked"] {
  const gaps = new Map<string, Description["unchecked"][number]>();
  const places: Place[] = [[root, "", isPromise(root)]];
  const seen = new Set<Type>();
  for (const [type, path, isResult] of places) {
    const reasons = [
      type.gap &&
        REASONS[type.gap] + (type.kind === "object" && type.from ? `, unless \`own\` names "${type.from}"` : ""),
      type.kind === "object" && weakness(type, isResult),
      type.kind === "object" &&
        type.calls?.some(losesKeys) &&
        "it has too many keys, and some are checked as their constraint",
      isResult && type.kind === "union" && mayBeVoid(type) && MAY_BE_VOID,
      type.awaited && !isResult && ONLY_AS_RESULT,
    ];
    for (const reason of reasons) if (reason) gaps.set(path + reason, { path, reason });
    if (seen.has(type) && type.kind !== "union") continue;
    seen.add(type);
    for (const key of (type.kind === "object" && type.uniqueKeys) || []) {
      gaps.set(`${path}[${key}]`, {
        path: `${path}[${key}]`,
        reason: "a unique symbol key is forwarded, but not required or checked",
      });
    }
    for (const place of placesIn(type, path, isResult)) places.push(place);
    if (type.awaited) places.push([type.awaited, path]);
  }
  return [...gaps.values()];
}

function losesKeys({ keyed }: Signature): boolean {
  return !!keyed && (keyed.others === "cut" || keyed.cases.some(({ signature }) => losesKeys(signature)));
}

function weakness({ holds, of = [], returns, constructs }: ObjectType, isResult = false): string | undefined {
  if (constructs?.length === 0) return "a class passes as it is";
  if (holds === "other") return "its contents cannot be read without calling it";
  if (!returns && of.every((content) => fitsAnything(content) || content.kind === "void")) return undefined;
  if (holds === "promise" && !isResult) return ONLY_AS_RESULT;
  return holds === "items" ? "an iterator's items are checked only when it is returned under `deep`" : undefined;
}

function placesIn(type: Type, path: string, isResult = false): Place[] {
  const inSignature = ({ parameters, returns, guard }: Signature): Place[] => [
    ...(guard?.type ? [[guard.type, joinPath(path, "result")] satisfies Place] : []),
    ...parameters.map(({ name = "", type }): Place => [type, joinPath(path, name)]),
    [returns, joinPath(path, "result"), true],
  ];
  switch (type.kind) {
    case "array":
      return [[type.type, `${path}[]`]];
    case "tuple":
      return type.elements.map((element, index) => [element.type, joinPath(path, index)]);
    case "union":
    case "intersection":
      return type.of.map((part) => [part, path, isResult]);
    case "object":
      return [
        ...type.members.map((member): Place => [member.type, joinPath(path, member.key)]),
        ...type.members.flatMap(({ key, writes }): Place[] => (writes ? [[writes, joinPath(path, key)]] : [])),
        ...[...(type.calls ?? []), ...(type.creates ?? type.constructs ?? [])]
          .flatMap(instancesOf)
          .flatMap(inSignature),
        ...(type.indexes ?? []).map((index): Place => [index.type, `${path}[]`]),
        ...(type.of ?? []).map((content): Place => [content, type.holds === "promise" ? path : `${path}[]`]),
      ];
    default:
      return [];
  }
}
