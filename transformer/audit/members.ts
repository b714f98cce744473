import { link } from "../../runtime/core/link.js";
import { joinPath } from "../../runtime/core/print.js";
import { instancesOf, isMethod } from "../../runtime/core/queries.js";
import type { Key, Member, ObjectType, Signature, Type } from "../../runtime/core/type.js";
import { declaredAt } from "./locations.js";
import type { DeclaredEntry, Location } from "./types.js";

export interface Found {
  path: string;
  at: Location | undefined;
}

/** The names of all that a package's exports lead to. */
export interface Members {
  /** "text.upper", "Pen.prototype.write", "connect().close"; "" for the export itself. */
  pathOf(owner: Type, member: Key): string;
  /** The name and declaration of what any path leads to: "createPen().write" may be "Pen.prototype.write". */
  find(path: string): Found | undefined;
  /** Whether the exports hold an object of this type without any call. */
  isStatic(owner: Type): boolean;
  /** The paths of the functions, classes and methods that the package itself declares. */
  callable: string[];
  /** Every member's key. */
  keys: Set<Key>;
}

/** Who declares a member, if it is the standard library or Node. */
export function platformOf(member: object): "language" | "node" | undefined {
  const at = declaredAt(member)?.replaceAll("\\", "/") ?? "";
  if (/\/lib\/lib\.(es|dom|webworker)[\w.]*:\d+$/.test(at)) return "language";
  return at.includes("/@types/node/") ? "node" : undefined;
}

/** The object types that a value of this type may be, or hold as a container. */
function objectsIn(root: Type): ObjectType[] {
  const reached = new Set([root]);
  for (const type of reached) {
    if (type.kind === "array") reached.add(type.type);
    else if (type.kind === "tuple") for (const element of type.elements) reached.add(element.type);
    else if (type.kind === "union" || type.kind === "intersection" || type.kind === "object")
      for (const part of type.of ?? []) reached.add(part);
  }
  return [...reached].filter((type) => type.kind === "object");
}

const createsOf = (type: ObjectType): Signature[] => type.creates ?? type.constructs ?? [];

/** Each step that a path can take from a type. An instance is `Pen.prototype` here, and `Pen()` to `exercise`. */
function routesFrom(type: ObjectType, path: string): [Type, string, Member?][] {
  const signatures = [...createsOf(type), ...(type.calls?.flatMap(instancesOf) ?? [])];
  return [
    ...createsOf(type).map(({ returns }): [Type, string] => [returns, joinPath(path, "prototype")]),
    ...type.members.map((member): [Type, string, Member] => [member.type, joinPath(path, member.key), member]),
    ...signatures.map(({ returns }): [Type, string] => [returns, `${path}()`]),
    ...(type.indexes ?? []).map((index): [Type, string] => [index.type, `${path}[]`]),
  ];
}

/** Each type is named after the shortest route to it. A class is a better route than a function that returns one. */
export function nameMembers(root: Type): Members {
  const paths = new Map<ObjectType, string>();
  const keys = new Set<Key>();
  const callable = new Set<string>();
  const instances: [Type, string][] = [];
  const results: [Type, string][] = [];

  const visit = (queue: [Type, string][]): void => {
    for (const [whole, path] of queue) {
      for (const type of objectsIn(whole).filter((each) => !paths.has(each))) {
        paths.set(type, path);
        for (const { returns } of createsOf(type)) instances.push([returns, joinPath(path, "prototype")]);
        for (const { returns } of type.calls?.flatMap(instancesOf) ?? []) results.push([returns, `${path}()`]);
        for (const index of type.indexes ?? []) queue.push([index.type, `${path}[]`]);
        for (const member of type.members) {
          keys.add(member.key);
          if (member.key === "prototype" || type.origin === "library") continue;
          queue.push([member.type, joinPath(path, member.key)]);
          if (isCallable(member.type) && !platformOf(member)) callable.add(joinPath(path, member.key));
        }
      }
    }
  };

  if (isCallable(root)) callable.add("");
  visit([[root, ""]]);
  const statics = new Set<Type>(paths.keys());
  while (instances.length || results.length) visit((instances.length ? instances : results).splice(0));

  const pathOf: Members["pathOf"] = (owner, member) => {
    const path = (owner.kind === "object" && paths.get(owner)) || "";
    return member === "" ? path : joinPath(path, member);
  };

  const find = (path: string, whole: Type, walked: string, last: Found): Found | undefined => {
    if (path === walked) return last;
    if (!path.startsWith(walked)) return undefined;
    if (path.startsWith(`${walked}[]`) && (whole.kind !== "object" || !whole.indexes))
      return find(path, whole, `${walked}[]`, last);
    for (const type of objectsIn(whole)) {
      for (const [next, route, member] of routesFrom(type, walked)) {
        const here = member ? { path: pathOf(type, member.key), at: declaredAt(member) } : last;
        const found = find(path, next, route, here);
        if (found) return found;
      }
    }
    return undefined;
  };

  return {
    pathOf,
    find: (path) => find(path, root, "", { path: "", at: undefined }),
    isStatic: (owner) => owner === root || statics.has(owner),
    callable: [...callable],
    keys,
  };
}

function isCallable(type: Type): boolean {
  return isMethod({ type }) || (type.kind === "object" && createsOf(type).length > 0);
}

const named = new WeakMap<DeclaredEntry, Members>();

export function membersOf(entry: DeclaredEntry): Members {
  const members = named.get(entry) ?? nameMembers(link(entry.descriptor(), [])[0] ?? { kind: "any" });
  named.set(entry, members);
  return members;
}
