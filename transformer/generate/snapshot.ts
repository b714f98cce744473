import type { Descriptor, ElementOf, ObjectOf, SignatureOf, StoredKey, StoredNode } from "../../runtime/core/format.js";
import { isPlainName, literal } from "../emit/literal.js";

// Writes a descriptor back as a TypeScript type that needs no import. Whatever it cannot spell is `any`.

/**
 * How much of a type is spelt out, most first. A descriptor does not tell a readonly list from another, or an enum from
 * its values, so "cautious" leaves those out. "names" has only the names of the top members.
 */
export const DETAILS = ["full", "cautious", "names"] as const;

export type Detail = (typeof DETAILS)[number];

const MOST_TYPES = 300;

/** The declaration of the alias `name`, and of those that it needs. */
export function printSnapshot(descriptor: Descriptor, detail: Detail, name: string): string[] {
  const aliases = new Map([[0, name]]);

  /** Each type with parts gets an alias, which serves types that are shared and types that recur alike. */
  const refer = (index: number): string => {
    const node = descriptor[index];
    if (!node || detail === "names" || aliases.size > MOST_TYPES || isOpaque(node)) return "any";
    if (!["object", "array", "tuple", "union"].includes(node.kind)) return print(node);
    if (!aliases.has(index)) aliases.set(index, `${name}_${aliases.size}`);
    return aliases.get(index) ?? "any";
  };

  const isOpaque = (node: StoredNode): boolean => {
    if (node.gap) return true;
    if (node.kind === "array" || node.kind === "tuple") return detail !== "full";
    if (node.kind !== "object") return detail !== "full" && !!node.name;
    return node.holds !== "promise" && !!(node.origin ?? node.brand ?? node.sample ?? node.holds ?? node.constructs);
  };

  const printElements = (elements: ElementOf<number>[]): string =>
    elements
      .map(({ type, optional, rest }, at) => `${rest ? "..." : ""}_${at}${optional ? "?" : ""}: ${refer(type)}`)
      .join(", ");

  const printSignature = ({ parameters, returns, guard }: SignatureOf<number>): string => {
    const subject = guard?.index === undefined ? "this" : `_${guard.index}`;
    const result = guard?.type !== undefined && !guard.asserts ? `${subject} is ${refer(guard.type)}` : refer(returns);
    return `(${printElements(parameters)}): ${result}`;
  };

  const printObject = ({ members, calls = [], indexes = [], holds, of }: ObjectOf<number, StoredKey>): string => {
    if (holds === "promise") return `Promise<${of?.[0] === undefined ? "any" : refer(of[0])}>`;
    const entries = [
      ...calls.map(printSignature),
      ...indexes.map(
        ({ keys, type }) => `[key: ${descriptor[keys]?.kind === "number" ? "number" : "string"}]: ${refer(type)}`,
      ),
      ...members.map(({ key, optional, type }) => `${printKey(key)}${optional ? "?" : ""}: ${refer(type)}`),
    ];
    return `{ ${entries.join("; ")} }`;
  };

  const print = (node: StoredNode): string => {
    switch (node.kind) {
      case "object":
        return printObject(node);
      case "array":
        return `Array<${refer(node.type)}>`;
      case "tuple":
        return `[${printElements(node.elements)}]`;
      case "union":
        return node.of.map(refer).join(" | ");
      case "literal":
        return node.values.every((value) => typeof value !== "number" || Number.isFinite(value))
          ? node.values.map(literal).join(" | ")
          : "any";
      case "nonPrimitive":
        return "object";
      case "intersection":
      case "template":
      case "casing":
      case "bits":
      case "bigintLiteral":
      case "input":
        return "any";
      default:
        return node.kind;
    }
  };

  const declarations: string[] = [];
  // Printing one alias may add others.
  for (const [index, alias] of aliases) {
    const node = descriptor[index];
    declarations.push(`type ${alias} = ${!node || isOpaque(node) ? "any" : print(node)};`);
  }
  return declarations;
}

function printKey(key: StoredKey): string {
  if (typeof key !== "string") return `[Symbol.${key.symbol}]`;
  return isPlainName(key) ? key : literal(key);
}
