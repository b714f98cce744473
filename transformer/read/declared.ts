import type { Descriptor, StoredNode } from "../../runtime/core/format.js";
import { printKey, printMethod, printType } from "../../runtime/core/print.js";
import { armsOf, isMethod } from "../../runtime/core/queries.js";
import type { Type } from "../../runtime/core/type.js";
import { meets } from "../../runtime/signed/meets.js";
import { contradicts } from "../../runtime/signed/signatures.js";
import { loadTable } from "../../runtime/tables/rules.js";
import type { CompilerSymbol, CompilerType, Port } from "../compiler/port.js";
import { canonical } from "./canonical.js";
import { readDescriptor } from "./descriptor.js";
import { definedArms, is, isCallable, typeOf } from "./facts.js";
import { readMembers } from "./members.js";
import { isInstalledSymbol } from "./packages.js";
import { Unreadable } from "./problems.js";
import { keyOf, publicMembers } from "./symbols.js";

// The signatures that a value declares: by its static type at a call site, or by its signed class.

function readMethods(port: Port, symbols: CompilerSymbol[]): Descriptor {
  const methods = symbols.filter((symbol) =>
    definedArms(port, typeOf(port, symbol)).every((arm) => isCallable(port, arm)),
  );
  return readDescriptor(port, undefined, (reader) =>
    reader.add({ kind: "object", members: readMembers(reader, methods, { isTop: false, inLibrary: false }) }),
  );
}

/** The methods that the project declares for a class's instances, and which of them are fields. */
export function readSigned(
  port: Port,
  instance: CompilerType,
): { descriptor: Descriptor; fields: string[] } | undefined {
  const descriptor = readMethods(
    port,
    publicMembers(port, instance).filter((member) => !isInstalledSymbol(port, member)),
  );
  const [root] = descriptor;
  if (root?.kind !== "object" || !root.members.length) return undefined;
  return {
    descriptor,
    fields: root.members.flatMap(({ key, method }) => (method || typeof key !== "string" ? [] : key)),
  };
}

/** The descriptor of `target`, with each method marked that the value's static type contradicts. */
export function withContradictions(
  port: Port,
  descriptor: Descriptor,
  target: CompilerType,
  subject: CompilerType,
): Descriptor {
  if (!is(port, subject, "Object", "Intersection")) return descriptor;
  const types = loadTable(descriptor);
  const arms = types
    .slice(0, 1)
    .flatMap(armsOf)
    .filter((arm) => arm.kind === "object" && arm.members.some(isMethod));
  if (!arms.length || port.isAssignable(subject, target)) return descriptor;
  const [declared] = loadTable(readShared(port, subject, target));
  const marked = new Map<number, StoredNode>();
  for (const arm of arms) {
    const node = descriptor[types.indexOf(arm)];
    const texts = clashes(declared, arm);
    if (node?.kind !== "object" || !texts.some(Boolean)) continue;
    marked.set(types.indexOf(arm), {
      ...node,
      members: node.members.map((member, index) => ({ ...member, declared: texts[index] })),
    });
  }
  if (!marked.size) return descriptor;
  // The marks are about this value, so nested uses of the same type keep the unmarked node.
  const nodes = [...descriptor];
  const copy = (ref: number): number => {
    const node = descriptor[ref];
    const replacement = node?.kind === "union" ? { ...node, of: node.of.map(copy) } : marked.get(ref);
    return replacement ? nodes.push(replacement) - 1 : ref;
  };
  return canonical(nodes, copy(0));
}

/** The subject's methods that the target has too, less those that the compiler would assign. */
function readShared(port: Port, subject: CompilerType, target: CompilerType): Descriptor {
  const wanted = definedArms(port, target).flatMap((arm) =>
    is(port, arm, "Object", "Intersection") ? port.properties(arm) : [],
  );
  const shared = publicMembers(port, subject).filter((own) =>
    wanted.some(
      (other) =>
        port.escapedName(other) === port.escapedName(own) && !port.isAssignable(typeOf(port, own), typeOf(port, other)),
    ),
  );
  try {
    return readMethods(
      port,
      shared.filter((own) => keyOf(port, own) !== undefined),
    );
  } catch (error) {
    // Nobody asked for the subject to be read, so its size must not stop the build. Calls are still checked.
    if (error instanceof Unreadable) return [{ kind: "any" }];
    throw error;
  }
}

/** For each member of `expected`, the declared signature that contradicts it. */
function clashes(declared: Type | undefined, expected: Type): (string | undefined)[] {
  if (declared?.kind !== "object" || expected.kind !== "object") return [];
  return expected.members.map(({ key, type }) => {
    const own = declared.members.find((member) => member.key === key)?.type;
    return own && contradicts(own, type, meets) ? (printMethod(printKey(key), own) ?? printType(own)) : undefined;
  });
}
