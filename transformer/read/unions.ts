import type { Literal, StoredNode } from "../../runtime/core/format.js";
import type { CompilerType, Port, SyntaxNode } from "../compiler/port.js";
import { alternativesFor } from "./constraints/arms.js";
import { familiesOf, ofFamily } from "./constraints/tags.js";
import type { Alternative } from "./constraints/written.js";
import { armsOf, compareText, is, isCallable, isOptional } from "./facts.js";
import { isBuiltIn } from "./library.js";
import type { Place, Reader } from "./reader.js";

/** An arm or an element of `T` gets a view as `T` would, but a `Date` among them is only data. */
export function refPart(reader: Reader, type: CompilerType, place: Place, alternatives?: Alternative[]): number {
  return reader.ref(
    type,
    place.isTop && isBuiltIn(reader.port, type) ? { ...place, isTop: false } : place,
    alternatives,
  );
}

/** A union, or a lone literal. Literals are gathered in one node, and so is each whole enum. */
export function readUnion(
  reader: Reader,
  arms: readonly CompilerType[],
  place: Place,
  name?: string,
  alternatives?: Alternative[],
): StoredNode {
  const { port } = reader;
  const nodes: StoredNode[] = [];
  const refs: number[] = [];
  const values = new Set<Literal>();
  const enums = new Map<SyntaxNode, CompilerType[]>();
  /** Literals that have constraints, gathered by what is asked of them. */
  const constrained = new Map<string, { alternative: Alternative; literals: CompilerType[] }>();
  if (place.levels === undefined) for (const holder of hookHoldersAmong(port, arms)) reader.hookHolders.add(holder);
  for (const arm of arms) {
    const [alternative] =
      alternatives && is(port, arm, "StringLiteral", "NumberLiteral", "Enum")
        ? alternativesFor(port, alternatives, arm)
        : [];
    const tags = alternative ? ofFamily(alternative.tags, familiesOf(port, arm)[0]) : [];
    if (alternative && tags.length) {
      const key = JSON.stringify(alternative.tags);
      constrained.set(key, { alternative, literals: [...(constrained.get(key)?.literals ?? []), arm] });
      continue;
    }
    const declaration = enumOf(port, arm);
    if (declaration) enums.set(declaration, [...(enums.get(declaration) ?? []), arm]);
    else if (is(port, arm, "Enum")) nodes.push({ kind: "number" });
    else if (is(port, arm, "StringLiteral", "NumberLiteral", "BooleanLiteral", "BigIntLiteral")) {
      const value = port.literalValue(arm);
      if (typeof value === "bigint") nodes.push({ kind: "bigintLiteral", digits: String(value) });
      else values.add(value);
    } else refs.push(refPart(reader, arm, place, alternatives));
  }
  for (const { alternative, literals } of constrained.values())
    refs.push(reader.demand(reader.add(readUnion(reader, literals, place)), alternative));
  if (place.levels === undefined) reader.count(values.size + nodes.length);
  if (values.has(true) && values.has(false) && values.delete(true) && values.delete(false))
    nodes.push({ kind: "boolean" });
  if (values.size) nodes.push({ kind: "literal", values: sorted([...values]) });
  for (const [declaration, members] of enums) nodes.push(readEnum(port, declaration, members));
  const [only, second] = nodes;
  if (only && !second && !refs.length) return { ...only, name: only.name ?? name };
  return { kind: "union", name, of: [...nodes.map((node) => reader.add(node)), ...refs] };
}

/** The arms that hold the function of another arm, as the second does in `Hook | { handler: Hook }`. */
function hookHoldersAmong(port: Port, arms: readonly CompilerType[]): CompilerType[] {
  const objects = arms.filter((arm) => is(port, arm, "Object", "Intersection"));
  const hooks = objects.length > 1 ? objects.filter((arm) => isCallable(port, arm)) : [];
  const holdsHook = (arm: CompilerType): boolean =>
    port
      .typesOf(port.properties(arm).filter((member) => !isOptional(port, member)))
      .some((type) => armsOf(port, type).some((held) => hooks.includes(held)));
  const mayHold = (arm: CompilerType): boolean => !hooks.includes(arm) && !port.isArray(arm) && !isBuiltIn(port, arm);
  return hooks.length ? objects.filter(mayHold).filter(holdsHook) : [];
}

function sorted(values: Literal[]): Literal[] {
  return values.sort(compareLiterals);
}

export function compareLiterals(a: Literal, b: Literal): number {
  return typeof a === "number" && typeof b === "number"
    ? a - b
    : compareText(typeof b, typeof a) || compareText(String(a), String(b));
}

/** The declaration of the enum that a type is a member of. */
function enumOf(port: Port, type: CompilerType): SyntaxNode | undefined {
  const symbol = is(port, type, "EnumLiteral") ? port.symbolOf(type) : undefined;
  const node = symbol && port.declarations(symbol)[0]?.node();
  // An enum of one member is that member's type.
  return node?.members ? node : node?.parent;
}

function readEnum(port: Port, declaration: SyntaxNode, arms: CompilerType[]): StoredNode {
  const members = declaration.members ?? [];
  const valueOf = (type: CompilerType): Literal | undefined =>
    // An enum's values are never big integers.
    is(port, type, "StringLiteral", "NumberLiteral") ? (port.literalValue(type) as Literal) : undefined;
  const values = new Set(arms.map(valueOf).filter((value) => value !== undefined));
  const declared = members.map((member) => ({ value: valueOf(port.typeAt(member)), initializer: member.initializer }));
  const isWhole = declared.every(({ value }) => value === undefined || values.has(value));
  const name = isWhole ? declaration.name?.text : undefined;
  const mask = isWhole ? maskOf(port, declared) : undefined;
  return mask === undefined ? { kind: "literal", name, values: sorted([...values]) } : { kind: "bits", name, mask };
}

/** The bits of an enum that is written out as flags: single bits, and perhaps their combinations. */
function maskOf(
  port: Port,
  members: { value: Literal | undefined; initializer: SyntaxNode | undefined }[],
): number | undefined {
  const values = members.map(({ value }) => value).filter((value) => typeof value === "number");
  if (values.length < members.length || members.some(({ initializer }) => !initializer)) return undefined;
  const isBit = (value: number): boolean => value !== 0 && (value | 0) === value && (value & (value - 1)) === 0;
  const bits = new Set(values.filter(isBit));
  const mask = [...bits].reduce((all, bit) => all | bit, 0);
  if (bits.size < 2 || values.some((value) => (value & mask) !== value)) return undefined;
  // `Low = 1, Mid = 2, High = 3` counts; it does not combine.
  const isRun = Math.max(...values) - Math.min(...values) + 1 === new Set(values).size;
  const isCounted = members.some(
    ({ value, initializer }) =>
      typeof value === "number" &&
      value !== 0 &&
      !isBit(value) &&
      initializer?.kind === port.enums.SyntaxKind.NumericLiteral,
  );
  return isRun && isCounted ? undefined : mask;
}
