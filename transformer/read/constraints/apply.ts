import type { StoredNode } from "../../../runtime/core/format.js";
import { isCheckedFormat, printConstraint } from "../../../runtime/core/constraints.js";
import { ofFamily, TAG_NAMES } from "./tags.js";
import type { Family, Tags } from "./tags.js";

/** A place in the table that is to hold another's type, with more asked of it. */
export interface Demand {
  type: number;
  tags: Tags[];
  isLost?: boolean | undefined;
}

const FAMILIES: Partial<Record<StoredNode["kind"], Family>> = {
  number: "number",
  bits: "number",
  string: "string",
  template: "string",
  casing: "string",
  array: "array",
  tuple: "array",
};

/** Fills those places, once all types are read. Each constraint goes to the arms of its own kind. */
export function applyDemands(nodes: StoredNode[], demands: Map<number, Demand>): void {
  const add = (node: StoredNode): number => nodes.push(node) - 1;
  const settled = (ref: number): StoredNode => {
    const demand = demands.get(ref);
    if (demand && demands.delete(ref)) {
      const node = constrain(demand.type, demand.tags);
      nodes[ref] = !demand.isLost
        ? node
        : node.kind === "input" || node.gap
          ? { kind: "union", of: [add(node)], gap: "constraint" }
          : { ...node, gap: "constraint" };
    }
    return nodes[ref] ?? { kind: "any" };
  };
  const constrain = (ref: number, tags: Tags[]): StoredNode => {
    const node = settled(ref);
    if (!tags.length) return node;
    if (node.kind === "union" || node.kind === "intersection")
      return { ...node, of: node.of.map((part) => add(constrain(part, tags))) };
    if (node.kind === "input") {
      // What a generic function is given is known only at run time, so the constraints stand beside it.
      const any = add({ kind: "unknown" });
      const kinds: StoredNode[] = [{ kind: "string" }, { kind: "number" }, { kind: "array", type: any }];
      const all = [...kinds, { kind: "null" } as const, { kind: "undefined" } as const];
      const of = all.map((kind) => add(constrain(add(kind), tags)));
      return { kind: "intersection", of: [ref, add({ kind: "union", of })] };
    }
    const isText = node.kind === "literal" && typeof node.values[0] === "string";
    const isNumeric = node.kind === "literal" && typeof node.values[0] === "number";
    const family = isText ? "string" : isNumeric ? "number" : FAMILIES[node.kind];
    const constraints = ofFamily([...(node.constraints ?? []), ...tags], family);
    if (!constraints.length) return node;
    // A property's message takes the place of its alias's.
    const messages = [...new Map([...(node.messages ?? []), ...tags.flatMap((each) => messagesOf(each, family))])];
    const isUnchecked = constraints.some(({ format }) => format !== undefined && !isCheckedFormat(format));
    return {
      ...node,
      constraints,
      ...(messages.length > 0 && { messages }),
      ...(isUnchecked && { gap: node.gap ?? "format" }),
    };
  };
  for (const ref of [...demands.keys()]) settled(ref);
}

function messagesOf(tags: Tags, family: Family | undefined): [constraint: string, message: string][] {
  const [own = {}] = ofFamily([tags], family);
  return TAG_NAMES.flatMap((name) => {
    const message = name in own && tags.messages?.[name];
    return message ? [[printConstraint(name, own[name]), message]] : [];
  });
}
