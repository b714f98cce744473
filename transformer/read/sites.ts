import type { Descriptor } from "../../runtime/core/format.js";
import type { Described, EveryMethod, FirstArgument } from "../../runtime/core/shape.js";
import type { CompilerSignature, CompilerType, Port, SyntaxNode } from "../compiler/port.js";
import { bearsOnConstraints } from "./constraints/arms.js";
import { ofSite } from "./constraints/places.js";
import type { Spelling } from "./constraints/places.js";
import { alternativesIfAny } from "./constraints/alternatives.js";
import { UNBOUND } from "./constraints/written.js";
import { withContradictions } from "./declared.js";
import { readDescriptor } from "./descriptor.js";
import { definedArms, is, typeOf } from "./facts.js";
import { withParameterDescriptions } from "./parameter-descriptions.js";
import { Unreadable } from "./problems.js";
import { Scope, shapeArgument, shapeIn } from "./scope.js";
import type { Reference } from "./scope.js";
import { assertServesAsTools, TOOLS_MARK } from "./tools.js";

export const SUBJECT = "~subject";
const FIRST_ARGUMENT: FirstArgument = "~firstArgument";
const EVERY_METHOD: EveryMethod = "~everyMethod";
const DESCRIBED: Described = "~described";

/** What is passed for one `Shape` parameter. */
export interface ShapeUse {
  /** Absent when the one input is passed on as it is. */
  descriptor: Descriptor | undefined;
  inputs: Reference[];
  /** The function is one of this package's. */
  isOwn: boolean;
}

/** Descriptors that do not depend on their site, for as long as the program lives. */
const descriptors = new WeakMap<Port, Map<CompilerType, Descriptor>>();
const descriptorsOfMocks: typeof descriptors = new WeakMap();
const descriptorsOfSchemas: typeof descriptors = new WeakMap();

export function takesShape(port: Port, signature: CompilerSignature): boolean {
  return port.typesOf(port.parameters(signature)).some((type) => shapeIn(port, type));
}

/** The arguments to add to a call: a shape for each omitted `Shape` parameter, and gaps before them. */
export function readCall(port: Port, call: SyntaxNode): (ShapeUse | undefined)[] {
  return port.settle(call, (settled, twin) => {
    // The body that hides a parameter encloses the call, so it is as far above the call as above its twin.
    const own = (node: SyntaxNode, from = twin, to = call): SyntaxNode =>
      node === from ? to : own(node, from.parent, to.parent);
    const restore = (input: Reference): Reference =>
      input.hiddenIn ? { ...input, hiddenIn: own(input.hiddenIn) } : input;
    return readOmitted(settled, twin).map((use) => use && { ...use, inputs: use.inputs.map(restore) });
  });
}

function readOmitted(port: Port, call: SyntaxNode): (ShapeUse | undefined)[] {
  const signature = port.resolvedSignature(call);
  const given = [...(call.arguments ?? [])];
  const plain = given.filter(({ kind }) => kind !== port.enums.SyntaxKind.SpreadElement);
  const parameters = signature ? port.parameters(signature).slice(plain.length) : [];
  const shapes = port.typesOf(parameters).map((type) => shapeIn(port, type));
  const omitted = shapes.slice(0, shapes.findLastIndex(Boolean) + 1);
  if (omitted.some((shape) => shape && port.property(shape, SUBJECT)) && hasShapeForOptions(port, call, signature))
    return [];
  try {
    if (omitted.length && plain.length < given.length) throw new Unreadable("spread");
    return omitted.map((shape, at) => shape && readShape(port, call, shape, ofSite(port, call, parameters[at])));
  } catch (error) {
    // A user's own function is sure to be filled only when its type arguments are written out.
    // Left alone, it throws `SetupError` if it does use the shape.
    const isOwed = call.typeArguments?.length || omitted.some((shape) => shape && port.property(shape, SUBJECT));
    if (error instanceof Unreadable && !isOwed && !error.at && error.kind !== "tooLarge") return [];
    throw error;
  }
}

/** This package's functions also take their shape in the place of their options, and then need no other. */
function hasShapeForOptions(port: Port, call: SyntaxNode, signature: CompilerSignature | undefined): boolean {
  const count = call.arguments?.length ?? 0;
  const last = call.arguments?.[count - 1];
  const parameter = signature && port.parameters(signature)[count - 1];
  if (!last || !parameter || last.kind === port.enums.SyntaxKind.ObjectLiteralExpression) return false;
  const arms = definedArms(port, typeOf(port, parameter));
  return arms.length > 1 && arms.some((arm) => shapeIn(port, arm)) && !!shapeIn(port, port.typeAt(last));
}

function readShape(port: Port, call: SyntaxNode, shape: CompilerType, alternatives: Spelling): ShapeUse | undefined {
  const type = shapeArgument(port, shape);
  if (!type) return undefined;
  if (!call.typeArguments?.length && is(port, type, "Unknown", "Any") && !port.isError(type))
    throw new Unreadable("notInferred");
  const marker = markerOf(port, shape);
  const scope = new Scope(port, call, isText(port, marker, EVERY_METHOD), isText(port, marker, DESCRIBED));
  const descriptor = readTarget(port, type, scope, alternatives);
  if (port.property(shape, TOOLS_MARK)) assertServesAsTools(descriptor);
  const use = { inputs: scope.inputs, isOwn: !!port.property(shape, SUBJECT) };
  if (descriptor[0]?.kind === "input") return { ...use, descriptor: undefined };
  if (scope.describes) return { ...use, descriptor: withParameterDescriptions(port, descriptor, type) };
  const subject = scope.listsMethods ? undefined : subjectOf(port, call, marker);
  return { ...use, descriptor: subject ? withContradictions(port, descriptor, type, subject) : descriptor };
}

/** The descriptor of a type that no call names. `pick` may be asked more than once: see `Port.settle`. */
export function readTypeAt(
  port: Port,
  node: SyntaxNode,
  pick: (port: Port, node: SyntaxNode) => CompilerType,
  pickSyntax?: (node: SyntaxNode) => SyntaxNode | undefined,
): Descriptor {
  return port.settle(node, (settled, twin) => {
    const syntax = settled.constraints ? pickSyntax?.(twin) : undefined;
    const alternatives = alternativesIfAny(settled, syntax && { node: syntax, bindings: UNBOUND });
    return readTarget(settled, pick(settled, twin), new Scope(settled, twin), alternatives);
  });
}

function readTarget(port: Port, type: CompilerType, scope: Scope, alternatives: Spelling): Descriptor {
  const isShared = !scope.isGeneric && !bearsOnConstraints(alternatives);
  const cache = scope.listsMethods ? descriptorsOfMocks : scope.describes ? descriptorsOfSchemas : descriptors;
  const known = cache.get(port) ?? new Map<CompilerType, Descriptor>();
  cache.set(port, known);
  const descriptor =
    (isShared && known.get(type)) ||
    readDescriptor(port, scope, (reader) => reader.ref(type, { isTop: true, inLibrary: false }, alternatives));
  if (isShared) known.set(type, descriptor);
  return descriptor;
}

/** The `Subject` of a `ShapeFor`. */
function markerOf(port: Port, shape: CompilerType): CompilerType | undefined {
  const marker = port.property(shape, SUBJECT);
  const [type, second] = marker ? definedArms(port, typeOf(port, marker)) : [];
  return second ? undefined : type;
}

function isText(port: Port, type: CompilerType | undefined, text: string): boolean {
  return !!type && is(port, type, "StringLiteral") && port.literalValue(type) === text;
}

/** The static type of the value that the call checks. */
function subjectOf(port: Port, call: SyntaxNode, marker: CompilerType | undefined): CompilerType | undefined {
  if (!isText(port, marker, FIRST_ARGUMENT)) return marker;
  const value = call.arguments?.[0];
  return value && port.typeAt(value);
}
