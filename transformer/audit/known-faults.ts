import type { Descriptor, MemberOf, StoredKey } from "../../runtime/core/format.js";
import { joinPath } from "../../runtime/core/print.js";
import { declaredAt } from "./locations.js";
import { platformOf } from "./members.js";
import type { DeclaredEntry, Item } from "./types.js";

// Keeps a fault that has been reported from being reported again by each later check.

type Member = MemberOf<number, StoredKey>;

/**
 * The entry, with no demands on the members that are already known to be wrong. One method that a class lacks
 * would otherwise make each of its instances wrong, wherever it is returned or passed, and hide all else.
 * Nor does the package answer for what it inherits: the types of `Map` may be newer than this Node.
 */
export function withoutKnown(entry: DeclaredEntry, findings: Item[]): DeclaredEntry {
  const known = findings.filter((item) => item.entry === entry.specifier && (item.by?.includes(entry.how) ?? true));
  const isKnown = (member: Member): boolean => {
    const { key } = member;
    const ending = typeof key === "string" ? joinPath("_", key).slice(1) : `[Symbol.${key.symbol}]`;
    return known.some(({ at, path }) => at === declaredAt(member) && `.${path}`.endsWith(ending));
  };
  const descriptor = (): Descriptor => {
    const table = entry.descriptor();
    const relax = (member: Member): Member => {
      const platform = platformOf(member);
      if (platform === "language" || isKnown(member)) return { key: member.key, type: table.length, optional: true };
      // The events of an emitter are the package's own, so its methods are checked where they are present.
      return platform ? { ...member, optional: true } : member;
    };
    const nodes = table.map((node) => (node.kind === "object" ? { ...node, members: node.members.map(relax) } : node));
    return [...nodes, { kind: "any" }];
  };
  return { ...entry, descriptor };
}
