import type { StoredNode } from "../../runtime/core/format.js";
import { mapRefs } from "./canonical.js";

/**
 * Lets `null` and `undefined` fit every nested type, for a project without `strictNullChecks`.
 * Returns the roots to use, copies that are as strict as before.
 */
export function loosen(nodes: StoredNode[], roots: number[]): number[] {
  const strict = [...nodes];
  const add = (node: StoredNode): number => nodes.push(node) - 1;
  strict.forEach((node, index) => {
    if (/^(any|unknown|never|input)$/.test(node.kind)) return;
    // An input is replaced by another shape's root, so its looseness has to stand outside it.
    const wrap = (ref: number): number =>
      strict[ref]?.kind === "input" && node.kind !== "intersection"
        ? add({ kind: "union", of: [ref], loose: true })
        : ref;
    nodes[index] = { ...mapRefs(node, wrap), loose: true };
  });
  const copy = (ref: number): number => {
    const { loose, ...node } = nodes[ref] ?? { kind: "any" };
    if (!loose) return ref;
    return add(node.kind === "union" || node.kind === "intersection" ? { ...node, of: node.of.map(copy) } : node);
  };
  return roots.map(copy);
}
