import type { Port, SyntaxNode } from "../compiler/port.js";

/**
 * Whether a call may be given the option `deep`, as its syntax shows. It is only a hint: where it is
 * wrong, a shape is longer than it need be, or the views that cross its own are slower.
 */
export function mayBeDeep(port: Port, call: SyntaxNode): boolean {
  const { SyntaxKind } = port.enums;
  const mayHoldIt = (argument: SyntaxNode): boolean =>
    argument.kind !== SyntaxKind.ObjectLiteralExpression ||
    !!argument.properties?.some(({ name }) => (name?.text ?? "deep") === "deep");
  // In `duck(value, options).to<T>()`, the options belong to the call before.
  return [call, call.expression?.expression].some((each) => each?.arguments?.slice(1).some(mayHoldIt));
}
