import type { CompilerType, Port } from "../../compiler/port.js";
import { armsOf, is, isDeferred } from "../facts.js";
import { typeAt } from "./syntax.js";
import { idOf, keyOfWritten, mayAddConstraints } from "./written.js";
import type { Alternative, Written } from "./written.js";

// Pairs the arms that were written with those that the checker made of them.

export function bearsOnConstraints(alternatives: Alternative[] | undefined): alternatives is Alternative[] {
  return !!alternatives?.some(({ forms, tags, isLost }) => forms.length + tags.length > 0 || isLost);
}

export function keyOfAlternatives(alternatives: Alternative[]): string {
  return JSON.stringify(
    alternatives.map(({ forms, tags, types = [], isLost }) => [
      forms.map(keyOfWritten),
      tags,
      types.map(idOf),
      !!isLost,
    ]),
  );
}

/** How well a form stands for a type: 2 if it is that type, 1 if it may be once its type parameters are known. */
export function likeness(port: Port, { node, bindings, isParameters }: Written, type: CompilerType): number {
  if (isParameters) return port.tupleElements(type) ? 2 : 0;
  // A method, or the `{}` of `NonNullable`.
  if (node.name ?? (node.members?.length === 0 && node.kind !== port.enums.SyntaxKind.MappedType)) return 2;
  return likenessOfTypes(port, typeAt(port, node), type, bindings.size > 0);
}

/** The score of a member's type that resembles no arm. It stands for those arms that nothing else does. */
const LAST_RESORT = 0.25;

function likenessOfTypes(port: Port, written: CompilerType, type: CompilerType, isGeneric: boolean): number {
  const parts = is(port, type, "Intersection") ? [type, ...port.parts(type)] : [type];
  if (armsOf(port, written).some((arm) => parts.includes(arm))) return 2;
  if (isDeferred(port, written)) return 1;
  const isInstance = (part: CompilerType): boolean => {
    if (!is(port, part, "Object") || !is(port, written, "Object")) return false;
    if (port.isArray(written)) return port.isArray(part);
    if (port.tupleElements(written)) return !!port.tupleElements(part);
    return !!port.symbolOf(written) && port.symbolOf(written) === port.symbolOf(part);
  };
  return parts.some(isInstance) ? (isGeneric ? 1 : 0.5) : 0;
}

/** The written alternatives that stand for one of the checker's arms. */
export function alternativesFor(port: Port, alternatives: Alternative[], arm: CompilerType): Alternative[] {
  const scores = alternatives.map(({ forms, types = [] }) =>
    Math.min(
      2,
      ...forms.map((form) => likeness(port, form, arm)),
      ...types.map((type) => likenessOfTypes(port, type, arm, true) || LAST_RESORT),
    ),
  );
  const best = Math.max(...scores);
  const likely = alternatives.filter((_, index) => best && scores[index] === best);
  const sure = likely.filter(({ uses = [] }) => uses.every((use) => armsOf(port, typeAt(port, use)).includes(arm)));
  return best < 2 && sure.length ? sure : likely;
}

/** The literals that the checker dropped beside their primitive, as the `""` of `Email | ""`. */
export function absorbedBy(port: Port, alternatives: Alternative[], arm: CompilerType): CompilerType[] {
  if (!is(port, arm, "String", "Number")) return [];
  return alternatives
    .flatMap(
      ({ forms: [only, second], types }) =>
        types ?? (only && !second && !only.isParameters ? typeAt(port, only.node) : []),
    )
    .flatMap((type) => armsOf(port, type))
    .filter(
      (type) => is(port, type, "StringLiteral", "NumberLiteral", "TemplateLiteral") && port.isAssignable(type, arm),
    );
}

/** The forms that the reading of a type's parts depends on. Without any, the type is read once for all its uses. */
export function relevantForms(port: Port, { forms }: Alternative, type: CompilerType): Written[] {
  const isRelevant = ({ node, bindings }: Written): boolean =>
    (node.members && node.kind !== port.enums.SyntaxKind.MappedType) || node.parameters
      ? [...bindings.values()].some((argument) => mayAddConstraints(port, argument))
      : mayAddConstraints(port, { node, bindings });
  return is(port, type, "Object", "Intersection") && forms.some((form) => form.isParameters ?? isRelevant(form))
    ? forms
    : [];
}
