import { EventEmitter } from "node:events";
import { Duplex, PassThrough, Readable, Stream, Transform, Writable } from "node:stream";
import { findMismatches } from "../../../runtime/core/findings.js";
import { shallowVerdict } from "../../../runtime/core/fits.js";
import { joinPath, printKey, printType } from "../../../runtime/core/print.js";
import { fitsAnything, isRequired } from "../../../runtime/core/queries.js";
import { kindOf, nearestName, printReceived } from "../../../runtime/core/received.js";
import { attempt, chainOf, findProperty, has, ownKeys, ownProperty } from "../../../runtime/core/reflect.js";
import type { Key, Member, ObjectType, Type } from "../../../runtime/core/type.js";
import { isFunction, isObject, peek, Thrown } from "../../../runtime/core/values.js";
import { coversKey } from "../../../runtime/kinds/record.js";
import type { Difference, OutlineOf } from "../load/protocol.js";

type Outlined = ObjectType & OutlineOf<Key>;

interface Pair {
  value: unknown;
  type: Type;
  path: string;
  id?: string | undefined;
}

/** A getter may make a new object each time, for ever. */
const MOST_PAIRS = 200_000;
const MOST_IN_A_VALUE = 5;
/** What compilers and Node add for interoperation. */
const MARKERS: Key[] = ["__esModule", "module.exports"];
/** Their constructors hand the instance around, but add none of a package's methods to it. */
const NODE_BASES: unknown[] = [EventEmitter, Stream, Readable, Writable, Duplex, Transform, PassThrough];

/** How exports differ from their outline. It goes breadth first, so what has two paths is reported by the shorter. */
export function compare(exports: unknown, type: Type): Difference[] {
  const pairs: Pair[] = [{ value: exports, type, path: "" }];
  const seen = new Map<unknown, Set<Type>>();
  const differences: Difference[] = [];
  for (const pair of pairs) {
    const { value, type } = pair;
    if (isObject(value)) {
      const types = seen.get(value) ?? new Set();
      if (types.has(type) || pairs.length > MOST_PAIRS) continue;
      seen.set(value, types.add(type));
    }
    if (
      type.kind !== "object" ||
      type.origin === "library" ||
      !isObject(value) ||
      shallowVerdict(value, type) === false
    ) {
      differences.push(...compareData(pair));
      continue;
    }
    const found = [
      ...type.members.flatMap((member) => compareMember(pair, type, member) ?? []),
      ...indexed(pair, type),
      ...compareMethods(pair, type),
      ...undeclared(pair, type),
    ];
    for (const each of found) {
      if ("kind" in each) differences.push(each);
      else pairs.push(each);
    }
  }
  return differences;
}

function compareData({ value, type, path, id }: Pair): Difference[] {
  return findMismatches(value, type, path, MOST_IN_A_VALUE).map(({ path, reason, expected, received }) => ({
    path,
    id,
    kind: reason === "missing" ? "missing" : "type",
    message: `is declared as ${expected}, but is ${reason === "missing" ? reason : received}`,
  }));
}

function compareMember(owner: Pair, type: Outlined, member: Member & { id?: string }): Pair | Difference | undefined {
  const { key, id = owner.id } = member;
  const path = joinPath(owner.path, key);
  // Exports are often getters. One that is inherited is a class's code, which is not to be run.
  if (member.writeOnly || (!ownProperty(owner.value, key) && findProperty(owner.value, key)?.get)) return undefined;
  // No value has this type. It is declared so that the member may be passed anywhere, or not used at all.
  if (member.type.kind === "never") return undefined;
  const value = peek(owner.value, key);
  if (Thrown.is(value)) return { path, id, kind: "unreadable", message: `was not compared: it is ${kindOf(value)}` };
  if (value !== undefined) return { value, type: member.type, path, id };
  const isThere = has(owner.value, key);
  const isOwed = type.hasExports && !member.optional && !isThere && fitsAnything(member.type);
  if (!isRequired(member) && !isOwed) return undefined;
  const message = `is declared as ${printType(member.type)}, but is ${isThere ? "undefined" : "missing"}`;
  return { path, id, kind: "missing", message: message + hintFor(owner, type, key), isInherited: !!type.constructs };
}

function hintFor({ value, path }: Pair, { members }: Outlined, key: Key): string {
  if (key === "default" && !path && isFunction(value))
    return ". The module is itself a function, which is declared with `export =`";
  const near = nearestName(
    value,
    key,
    members.map((member) => member.key),
  );
  return near ? `. There is ${near}` : "";
}

function indexed({ value, path, id }: Pair, { indexes = [], members }: Outlined): Pair[] {
  return indexes.flatMap((index) =>
    ownKeys(value)
      .filter((key) => coversKey(index, key) && !members.some((member) => member.key === key))
      .filter((key) => !ownProperty(value, key)?.get && !MARKERS.includes(key))
      .map((key) => ({ value: peek(value, key), type: index.type, path: joinPath(path, key), id })),
  );
}

function compareMethods({ value, path }: Pair, { prototypeMethods: methods = [] }: Outlined): Difference[] {
  const prototype = methods.length ? peek(value, "prototype") : undefined;
  // A bound class has none.
  if (!isObject(prototype)) return [];
  return methods.flatMap(({ key, id }): Difference | [] => {
    const property = findProperty(prototype, key);
    const found: unknown = property?.value;
    if (property?.get ?? isFunction(found ?? peek(prototype, key))) return [];
    const constructors = [value, ...chainOf(prototype).map((link): unknown => ownProperty(link, "constructor")?.value)]
      .filter(isFunction)
      .filter((each) => !NODE_BASES.includes(each))
      .map((each) => attempt(() => Function.prototype.toString.call(each), ""));
    return {
      path: joinPath(joinPath(path, "prototype"), key),
      id,
      kind: property ? "type" : "missing",
      message: `is declared as a method, but is ${property ? printReceived(found, { kind: "any" }) : "missing"}`,
      isInherited: true,
      method: {
        name: typeof key === "string" ? key : printKey(key),
        owner: path,
        constructors: [...new Set(constructors)],
      },
    };
  });
}

function undeclared({ value, path, id }: Pair, { names, hasExports }: Outlined): Difference[] {
  if (!names || (path && !hasExports)) return [];
  const declared = new Set<Key>([...names, ...MARKERS]);
  return ownKeys(value)
    .filter((key) => typeof key === "string" && !declared.has(key))
    .filter((key) => key !== "default" || peek(value, key) !== value)
    .map((key) => ({ path: joinPath(path, key), id, kind: "undeclared", message: "is exported, but not declared" }));
}
