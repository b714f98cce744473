import type { Descriptor, MemberOf, StoredKey } from "../../../runtime/descriptor/format.js";
import { joinPath } from "../../../runtime/descriptor/print.js";
import { declaredAt } from "./locations.js";
import type { DeclaredEntry, Item } from "./types.js";

/**
 * The entry, with no demands on the members that are already known to be wrong. One method that a class lacks
 * would otherwise make each of its instances wrong, wherever it is returned or passed, and hide all else.
 */
export function withoutKnown(entry: DeclaredEntry, findings: Item[]): DeclaredEntry {
  const known = findings.filter((item) => item.entry === entry.specifier && (item.by?.includes(entry.how) ?? true));
  const isKnown = (member: MemberOf<number, StoredKey>): boolean => {
    const { key } = member;
    const ending = typeof key === "string" ? joinPath("_", key).slice(1) : `[Symbol.${key.symbol}]`;
    return known.some(({ at, path }) => at === declaredAt(member) && `.${path}`.endsWith(ending));
  };
  const descriptor = (): Descriptor => {
    const table = entry.descriptor();
    const anything = table.length;
    const nodes = table.map((node) => {
      if (node.kind !== "object") return node;
      const members = node.members.map((member) =>
        isKnown(member) ? { key: member.key, type: anything, optional: true as const } : member,
      );
      return { ...node, members };
    });
    return [...nodes, { kind: "any" }];
  };
  return known.length ? { ...entry, descriptor } : entry;
}
