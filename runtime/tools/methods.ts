// Says which members of a type become tools, and what their methods give.

import { armsOf, awaitedOf, mayBeMethod } from "../core/queries.js";
import type { Member, Signature, Type } from "../core/type.js";

export type Method = Member & { key: string };

/** The members that become tools. A symbol cannot name one. */
export function methodsOf(owner: Type): Method[] {
  if (owner.kind !== "object") return [];
  return owner.members.filter((member): member is Method => typeof member.key === "string" && mayBeMethod(member));
}

/** The alternatives of what a method gives once it has been awaited. */
export function resultArmsOf({ returns }: Signature): Type[] {
  const settled = (type: Type): Type[] => {
    const awaited = awaitedOf(type);
    if (awaited) return settled(awaited);
    // A union that holds no promise and is never absent stays whole, and so keeps its name and its description.
    return type.kind === "union" && armsOf(type).some((arm) => awaitedOf(arm) ?? isNothing(arm))
      ? type.of.flatMap(settled)
      : [type];
  };
  return [...new Set(settled(returns))];
}

export function isNothing({ kind }: Type): boolean {
  return kind === "void" || kind === "undefined" || kind === "never";
}
