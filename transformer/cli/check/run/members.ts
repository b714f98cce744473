import { joinPath } from "../../../../runtime/descriptor/print.js";
import { instancesOf, isMethod } from "../../../../runtime/descriptor/type.js";
import type { Key, ObjectType, Signature, Type } from "../../../../runtime/descriptor/type.js";

/** The names of all that a package's exports lead to. */
export interface Members {
  /** "text.upper", "Pen.prototype.write", "connect().close"; "" for the export itself. */
  pathOf(owner: Type, member: Key): string;
  /** Whether the exports hold an object of this type without any call. */
  isStatic(owner: Type): boolean;
  /** The paths of the functions, classes and methods that the package itself declares. */
  callable: string[];
  /** Every member's key. */
  keys: Set<Key>;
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

/** Each type is named after the shortest way to it, and a class is a better way than a function that returns one. */
export function nameMembers(root: Type): Members {
  const paths = new Map<ObjectType, string>();
  const keys = new Set<Key>();
  const callable = new Set<string>();
  const instances: [Type, string][] = [];
  const results: [Type, string][] = [];

  const visit = (start: Type, startPath: string): void => {
    const queue: [Type, string][] = [[start, startPath]];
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
          if (isCallable(member.type)) callable.add(joinPath(path, member.key));
        }
      }
    }
  };

  if (isCallable(root)) callable.add("");
  visit(root, "");
  const statics = new Set<Type>(paths.keys());
  for (let next; (next = instances.shift() ?? results.shift());) visit(...next);

  return {
    pathOf(owner, member) {
      const path = (owner.kind === "object" && paths.get(owner)) || "";
      return member === "" ? path : joinPath(path, member);
    },
    isStatic: (owner) => owner === root || statics.has(owner),
    callable: [...callable],
    keys,
  };
}

function isCallable(type: Type): boolean {
  return isMethod({ type }) || (type.kind === "object" && createsOf(type).length > 0);
}
