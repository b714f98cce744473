import type { Descriptor, StoredNode } from "../../../runtime/core/format.js";
import { DATA_FIELDS } from "../../../runtime/core/link.js";
import { hashOf } from "../helpers.js";
import { literal } from "../literal.js";
import { findGroups } from "./cycles.js";

// Says which nodes of a table become definitions, and names each by its content. A name does not rest on what else the
// table holds, so a type gets the same name from every call site, and two definitions of one name can stand for each other.

/** An unnamed type with more nodes than this is a definition too, and is not repeated wherever it is used. */
const LARGEST_INLINE = 6;

export interface Identity {
  hash: string;
  isDefinition: boolean;
}

/**
 * A copy of a node with each reference to another node replaced.
 *
 * @param replace Gets the reference, and where it stands in the node, such as ".members[0].type".
 * @param makeKey Makes a symbol from its stored name. Without it, such keys are copied as they are stored.
 */
export function replaceRefs(
  node: StoredNode,
  replace: (ref: number, path: string) => unknown,
  makeKey?: (name: string) => symbol,
): unknown {
  const copy = (value: object, path: string): unknown => {
    const copyField = (field: unknown, at: string): unknown =>
      typeof field === "number" ? replace(field, at) : typeof field === "object" && field ? copy(field, at) : field;
    if (makeKey && "symbol" in value) return makeKey(String(value.symbol));
    if (Array.isArray(value)) return value.map((item, index) => copyField(item, `${path}[${index}]`));
    const fields = Object.entries<unknown>({ ...value });
    return Object.fromEntries(
      fields.map(([name, field]) => [name, DATA_FIELDS.test(name) ? field : copyField(field, `${path}.${name}`)]),
    );
  };
  return copy(node, "");
}

export function identify(descriptor: Descriptor): Identity[] {
  const edges = descriptor.map((): number[] => []);
  const contents = descriptor.map((node, index) => literal(replaceRefs(node, (ref) => void edges[index]?.push(ref))));
  const hashes: string[] = [];
  for (const group of findGroups(edges)) hashGroup(group, contents, edges, hashes);
  const sizeOf = inlineSizes(descriptor, edges);
  return hashes.map((hash, ref) => ({ hash, isDefinition: sizeOf(ref) === 0 }));
}

/**
 * Hashes a group of types that refer to each other in a cycle. Each round mixes the hashes of a type's parts into its
 * own, until a round tells no further types apart. The hash of the whole group is then mixed into each.
 */
function hashGroup(group: number[], contents: string[], edges: number[][], hashes: string[]): void {
  const inGroup = new Set(group);
  const refine = (own: (ref: number) => string | undefined): number => {
    const next = group.map((ref) => {
      const parts = edges[ref]?.map((part) => hashes[part]);
      return hashOf(`${own(ref)} ${parts?.join()}`);
    });
    group.forEach((ref, at) => (hashes[ref] = next[at] ?? ""));
    return new Set(next).size;
  };
  let distinct = refine((ref) => contents[ref]);
  if (!group.some((ref) => edges[ref]?.some((part) => inGroup.has(part)))) return;
  for (let before = 0; distinct > before;) [before, distinct] = [distinct, refine((ref) => hashes[ref])];
  const whole = hashOf(
    group
      .map((ref) => hashes[ref])
      .sort()
      .join(),
  );
  for (const ref of group) hashes[ref] = hashOf(`${whole} ${hashes[ref]}`);
}

/** How many nodes a type has where it is written inline. A definition has 0. */
function inlineSizes(descriptor: Descriptor, edges: number[][]): (ref: number) => number {
  const uses = descriptor.map(() => 0);
  for (const ref of edges.flat()) uses[ref] = (uses[ref] ?? 0) + 1;
  const sizes = descriptor.map((node, ref): number | "open" | undefined => {
    // A type that is little more than its name, and is used once, is shorter than a definition of it.
    const isVague = (part: number): boolean => /^(any|unknown)$/.test(descriptor[part]?.kind ?? "");
    const hasParts = node.kind === "literal" || !edges[ref]?.every(isVague);
    const isMereName = !hasParts && uses[ref] === 1;
    return node.constraints || (node.name && !isMereName) ? 0 : undefined;
  });
  const sizeOf = (ref: number): number => {
    const known = sizes[ref];
    // An unnamed type that leads back to itself needs a definition to refer to.
    if (known !== undefined) return (sizes[ref] = known === "open" ? 0 : known);
    sizes[ref] = "open";
    const node = descriptor[ref];
    const own = node?.kind === "literal" ? node.values.length : 1;
    const size = (edges[ref] ?? []).reduce((sum, part) => sum + Math.max(1, sizeOf(part)), own);
    return (sizes[ref] = sizes.at(ref) === 0 || size > LARGEST_INLINE ? 0 : size);
  };
  return sizeOf;
}
