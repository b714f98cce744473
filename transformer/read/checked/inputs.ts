import type { Port, SyntaxNode } from "../../compiler/port.js";
import { Unreadable } from "../problems.js";
import { descendants, isKind, ownNodes } from "./syntax.js";

/** How a function's check gets the arguments as they were passed. */
export interface Inputs {
  /** The parameters that hold them. Without these it is `arguments`. */
  passed: { name: string; isRest: boolean }[] | undefined;
  /** Parameters that give way to a plain one, `name`. Their patterns and defaults are worked out after the check. */
  postponed: { node: SyntaxNode; name: string }[];
  /** The name of a rest parameter to add to an arrow function, whose callers may pass more than it takes. */
  addedRest?: string;
}

/** `NodeFlags.BlockScoped`, which is the same in every compiler. */
const BLOCK_SCOPED = 7;

const REST = "__quacks_rest";

/** @param most The most arguments that a signature has parameters for. */
export function readInputs(
  port: Port,
  node: SyntaxNode,
  body: SyntaxNode,
  isOverloaded: boolean,
  most: number,
): Inputs {
  const whole: Inputs = { passed: undefined, postponed: [] };
  const isArrow = isKind(port, node, "ArrowFunction");
  const parameters = [...(node.parameters ?? [])].filter(({ name }) => name?.text !== "this");
  const takesFewer = parameters.length < most && !parameters.some(({ dotDotDotToken }) => dotDotDotToken);
  // Which overload is meant may turn on how many arguments there are.
  if ((isOverloaded || takesFewer) && !isArrow) return whole;
  const postponed = parameters.flatMap((each, at) =>
    isPlain(port, each) ? [] : { node: each, name: `__quacks_${at}` },
  );
  const shadowed = postponed.length ? shadowedName(port, parameters, body) : undefined;
  if (shadowed && isArrow) throw new Unreadable("shadowed", shadowed);
  // A generator binds its parameters before its body starts, and a parameter property must keep its name.
  const isFixed = (each: SyntaxNode): boolean =>
    !!node.asteriskToken || [...(each.modifiers ?? [])].some((modifier) => !modifier.expression);
  if (shadowed ?? postponed.some((each) => isFixed(each.node))) return whole;
  const passed = parameters.map((parameter) => ({
    name: postponed.find((each) => each.node === parameter)?.name ?? parameter.name?.text ?? "",
    isRest: !!parameter.dotDotDotToken,
  }));
  return takesFewer
    ? { passed: [...passed, { name: REST, isRest: true }], postponed, addedRest: REST }
    : { passed, postponed };
}

/** Whether a parameter holds its argument, or else a default that cannot be wrong. */
function isPlain(port: Port, { name, initializer }: SyntaxNode): boolean {
  return (
    isKind(port, name, "Identifier") &&
    (!initializer || isKind(port, initializer, "NumericLiteral", "StringLiteral", "TrueKeyword", "FalseKeyword"))
  );
}

/** A name among the parameters that would mean something else inside the body. */
function shadowedName(port: Port, parameters: SyntaxNode[], body: SyntaxNode): string | undefined {
  if (!isKind(port, body, "Block")) return undefined;
  const isInScope = (node: SyntaxNode | undefined): boolean => {
    if (!node?.parent) return false;
    if (isKind(port, node, "BindingElement")) return isInScope(node.parent.parent);
    if (!isKind(port, node, "VariableDeclaration")) return node.parent === body;
    return node.parent.parent?.parent === body || !((node.parent.flags ?? 0) & BLOCK_SCOPED);
  };
  const declared = new Set(
    ownNodes(port, body)
      .filter((node) => node.name && isInScope(node))
      .map(({ name }) => name?.text),
  );
  const isReference = (node: SyntaxNode): boolean =>
    isKind(port, node, "Identifier") &&
    !!node.parent &&
    node.parent.propertyName !== node &&
    !(node.parent.name === node && isKind(port, node.parent, "PropertyAccessExpression", "PropertyAssignment"));
  return parameters
    .flatMap(({ name, initializer }) => [name, initializer].flatMap((part) => (part ? descendants(part) : [])))
    .find((node) => isReference(node) && declared.has(node.text))?.text;
}
