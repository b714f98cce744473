// Reads what JSDoc says of the parameters of a type's own methods, which `tools` shows to a model.

import type { Descriptor, ElementOf, StoredNode } from "../../runtime/core/format.js";
import type { CompilerSymbol, CompilerType, Port } from "../compiler/port.js";
import { canonical } from "./canonical.js";
import { describeMember } from "./descriptions.js";
import { definedArms, isLanguageSymbol, typeOf } from "./facts.js";
import { parameterTagsOf } from "./parameter-tags.js";

/** A copy of the descriptor of `type`, in which the parameters of its methods have their descriptions. */
export function withParameterDescriptions(port: Port, descriptor: Descriptor, type: CompilerType): Descriptor {
  const [root] = descriptor;
  if (root?.kind !== "object") return descriptor;
  const nodes = [...descriptor];
  const members = root.members.map((member) => {
    const node = nodes[member.type];
    if (node?.kind !== "object" || typeof member.key !== "string") return member;
    const [signature, another] = node.calls ?? [];
    const method = signature?.parameters.length && !another && port.property(type, member.key);
    if (!method || isLanguageSymbol(port, method)) return member;
    const parameters = describeParameters(port, method, signature.parameters, nodes);
    // Methods with equal signatures share a node, so each gets a copy for its own descriptions.
    return { ...member, type: nodes.push({ ...node, calls: [{ ...signature, parameters }] }) - 1 };
  });
  if (nodes.length === descriptor.length) return descriptor;
  nodes[0] = { ...root, members };
  return canonical(nodes, 0);
}

function describeParameters(
  port: Port,
  method: CompilerSymbol,
  parameters: ElementOf<number>[],
  nodes: StoredNode[],
): ElementOf<number>[] {
  const [callable] = definedArms(port, typeOf(port, method));
  const [signature] = callable ? port.signatures(callable, "call") : [];
  const symbols = signature ? port.parameters(signature) : [];
  // The comment stands on the member, or else on the alias or the function that gives the member its type.
  const alias = callable && port.aliasOf(callable);
  const declared = [method, ...(alias ? [alias] : [])].flatMap((symbol) => port.declarations(symbol));
  const holders = [...declared.map((each) => each.node()), signature && port.declarationOf(signature)];
  const tags =
    holders.map((node) => node && parameterTagsOf(port, node)).find((found) => found?.size) ??
    new Map<string, string>();
  const documented = [...new Set([...tags.keys()].map((path) => path.split(".")[0]))].filter((name) => name !== "this");

  return parameters.map((parameter, index) => {
    const symbol = symbols.find(({ name }) => name === parameter.name);
    // A destructured parameter has no name, so it takes the tag at its position, unless that is another parameter's.
    const positional = documented[index];
    const isFree = !symbol && !parameters.some(({ name }) => name === positional);
    const name = (isFree ? positional : undefined) ?? parameter.name ?? "";
    const tagged = tags.get(name);
    const own = symbol && describeMember(port, symbol, typeOf(port, symbol));
    return {
      ...parameter,
      ...own,
      ...(tagged && { description: tagged }),
      type: describeMembers(parameter.type, name, tags, nodes),
    };
  });
}

/** The place of an object's type once it has the descriptions from tags such as `@param options.city`. */
function describeMembers(place: number, path: string, tags: Map<string, string>, nodes: StoredNode[]): number {
  const node = nodes[place];
  if (node?.kind !== "object" || ![...tags.keys()].some((each) => each.startsWith(`${path}.`))) return place;
  const members = node.members.map((member) => {
    if (typeof member.key !== "string") return member;
    const inner = `${path}.${member.key}`;
    const tagged = tags.get(inner);
    return {
      ...member,
      ...(tagged && { description: tagged }),
      type: describeMembers(member.type, inner, tags, nodes),
    };
  });
  return nodes.push({ ...node, members }) - 1;
}
