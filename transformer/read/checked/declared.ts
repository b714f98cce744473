import type { CompilerSignature, CompilerType, Port, SyntaxNode } from "../../compiler/port.js";
import { definedArms, typeOf } from "../facts.js";
import { heldBy, isKind } from "./syntax.js";

// A function is held to the type that its callers see, which an annotation or a cast may put in the place of its own.

export function callsOf(port: Port, type: CompilerType): CompilerSignature[] {
  return definedArms(port, type).flatMap((arm) => port.signatures(arm, "call"));
}

/** The signatures that a function's callers see, where those are not its own. A cast to `any` leaves it its own. */
export function declaredSignatures(port: Port, holder: SyntaxNode): CompilerSignature[] {
  const type = declaredTypeOf(port, holder);
  return type ? callsOf(port, type) : [];
}

/** The type of a variable or property, if that is written there, or for the object literal that it is in. */
function declaredTypeOf(port: Port, holder: SyntaxNode): CompilerType | undefined {
  const held = heldBy(port, holder);
  // The `type` of a function or a method is that of its result.
  if (held && holder.type) return port.typeAt(holder.type);
  return memberTypeOf(port, holder) ?? castOf(port, held);
}

function castOf(port: Port, value: SyntaxNode | undefined): CompilerType | undefined {
  if (isKind(port, value, "ParenthesizedExpression", "SatisfiesExpression")) return castOf(port, value?.expression);
  const isCast = isKind(port, value, "AsExpression") && value?.type?.typeName?.text !== "const";
  return isCast && value?.type ? port.typeAt(value.type) : undefined;
}

function memberTypeOf(port: Port, { parent, name }: SyntaxNode): CompilerType | undefined {
  if (!isKind(port, parent, "ObjectLiteralExpression") || name?.text === undefined) return undefined;
  let owner = parent?.parent;
  while (isKind(port, owner, "ParenthesizedExpression", "AsExpression", "SatisfiesExpression")) owner = owner?.parent;
  const type = owner && heldBy(port, owner) && declaredTypeOf(port, owner);
  const [arm, second] = type ? definedArms(port, type) : [];
  const member = arm && !second ? port.property(arm, name.text) : undefined;
  return member && typeOf(port, member);
}
