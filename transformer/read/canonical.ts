import type { Descriptor, KeyedOf, SignatureOf, StoredNode } from "../../runtime/core/format.js";
import { isDescribed, undescribed } from "./descriptions.js";

/** The order of a union's arms. Kinds that are not listed come where "" is. */
const ARM_ORDER = ["string", "number", "bigint", "boolean", "symbol", "literal", "", "null", "undefined", "void"];

/** The fields whose numbers are no references. */
const NO_REFS = new Set(["values", "mask", "index", "constraints"]);

/** Types that refer to each other by their places, and the places of those that were asked for. */
export interface Table {
  nodes: StoredNode[];
  roots: number[];
}

/** A copy of a node with each reference replaced, and without the fields that are `undefined`. */
export function mapRefs(node: StoredNode, replace: (ref: number) => number): StoredNode {
  const copy = (value: unknown): unknown => {
    if (typeof value === "number") return replace(value);
    if (Array.isArray(value)) return value.map(copy);
    if (typeof value !== "object" || value === null) return value;
    const fields: Record<string, unknown> = {};
    for (const [name, field] of Object.entries(value))
      if (field !== undefined) fields[name] = NO_REFS.has(name) ? field : copy(field);
    return fields;
  };
  // Only references changed, so it is still a node.
  return copy(node) as StoredNode;
}

/**
 * One table for one type, whichever compiler read it. Compilers differ in which equal types they
 * share and in how they order unions, so equal nodes are merged and all are numbered afresh.
 */
export function canonical(nodes: StoredNode[], root: number): Descriptor {
  return canonicalTable({ nodes, roots: [root] }).nodes;
}

/** As `canonical`, for several types at once. The roots come first in the table, and equal ones share a place. */
export function canonicalTable({ nodes, roots }: Table): Table {
  const ranks = rankNodes(nodes);
  const rankOf = (ref: number): number => ranks[ref] ?? 0;
  // Descriptions must not decide the order of arms, or a type would differ from itself as a schema reads it.
  const armRanks = nodes.some(isDescribed) ? rankNodes(nodes.map(undescribed)) : ranks;
  const armRank = (ref: number): number => armRanks[ref] ?? 0;
  const armOrder = (ref: number): number => {
    const kind = nodes[ref]?.kind ?? "";
    return ARM_ORDER.indexOf(ARM_ORDER.includes(kind) ? kind : "");
  };
  const order: number[] = [];
  const places = new Map<number, number>();
  const placeOf = (ref: number): number => {
    const place = places.get(rankOf(ref)) ?? order.push(ref) - 1;
    places.set(rankOf(ref), place);
    return place;
  };
  const rootPlaces = roots.map(placeOf);
  const table: Descriptor = [];
  for (const ref of order) {
    let node = nodes[ref] ?? { kind: "any" };
    if (node.kind === "union") {
      const arms = [...new Map(node.of.map((arm) => [armRank(arm), arm])).values()];
      node = { ...node, of: arms.sort((a, b) => armOrder(a) - armOrder(b) || armRank(a) - armRank(b)) };
    }
    if (node.kind === "object") {
      const merge = (signature: SignatureOf<number>): SignatureOf<number> => mergeCases(signature, rankOf);
      node = {
        ...node,
        calls: node.calls?.map(merge),
        constructs: node.constructs?.map(merge),
        creates: node.creates?.map(merge),
      };
    }
    table.push(mapRefs(node, placeOf));
  }
  return { nodes: table, roots: rootPlaces };
}

/** Keys whose instances read alike share one case. */
function mergeCases(signature: SignatureOf<number>, rankOf: (ref: number) => number): SignatureOf<number> {
  if (!signature.keyed) return signature;
  const cases = new Map<string, KeyedOf<number>["cases"][number]>();
  for (const { values, signature: instance } of signature.keyed.cases) {
    const merged = mergeCases(instance, rankOf);
    const text = JSON.stringify(mapRefs({ kind: "object", members: [], calls: [merged] }, rankOf));
    cases.set(text, { values: [...(cases.get(text)?.values ?? []), ...values], signature: merged });
  }
  return { ...signature, keyed: { ...signature.keyed, cases: [...cases.values()] } };
}

/** Gives equal nodes one rank, by telling nodes apart by their parts until no more can be. */
function rankNodes(nodes: StoredNode[]): number[] {
  const refs = nodes.map((): number[] => []);
  const contents = nodes.map((node, index) => {
    const bare = mapRefs(node, (ref) => {
      refs[index]?.push(ref);
      return 0;
    });
    // JSON alone would spell every infinite number alike.
    const text = JSON.stringify(node.kind === "union" ? { ...bare, of: [] } : bare, (_key, value: unknown) =>
      typeof value === "number" ? `#${value}` : value,
    );
    return `${node.name ?? ""} ${text}`;
  });
  let { ranks, distinct } = rank(contents);
  for (let before = 0; distinct > before;) {
    before = distinct;
    const previous = ranks.map((each) => String(each).padStart(7));
    ({ ranks, distinct } = rank(
      nodes.map((node, index) => {
        const parts = (refs[index] ?? []).map((ref) => previous[ref]);
        return `${previous[index]}${(node.kind === "union" ? [...new Set(parts)].sort() : parts).join("")}`;
      }),
    ));
  }
  return ranks;
}

function rank(texts: string[]): { ranks: number[]; distinct: number } {
  const places = new Map([...new Set(texts)].sort().map((text, place) => [text, place]));
  return { ranks: texts.map((text) => places.get(text) ?? 0), distinct: places.size };
}
