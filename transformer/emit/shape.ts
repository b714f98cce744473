import { createHash } from "node:crypto";
import { FORMAT, SIGNED_CLASSES } from "../../runtime/core/format.js";
import type { Descriptor } from "../../runtime/core/format.js";
import { link } from "../../runtime/core/link.js";
import { instancesOf, isMethod, isViewable, signaturesOf, topTypes } from "../../runtime/core/type.js";
import type { Signature, Type } from "../../runtime/core/type.js";
import { emitCallback } from "./callbacks.js";
import { emitInstances, linkOpen } from "./inputs.js";
import { literal } from "./literal.js";
import { withPlainest } from "./plainest/index.js";
import { isScalar, Predicates } from "./predicates.js";
import { partsOf } from "./reach.js";
import { MOST_COMPARED } from "./scalars.js";
import { branchesOf, emitMethods } from "./stubs.js";

/** With more types, members and literals there is no fast path: its text would cost more to load than it saves. */
const LARGEST_FAST = 1500;

/** A function declaration for the end of a file. Being hoisted, it is there however early it is called. */
export interface Helper {
  name: string;
  text: string;
}

/** The parts of a helper's text, unless that is no function. */
export function splitHelper(text: string): { name: string; parameters: string[]; body: string } | undefined {
  const keyword = "function ";
  if (!text.startsWith(keyword)) return undefined;
  const [open, close] = [text.indexOf("("), text.indexOf("){")];
  const parameters = text
    .slice(open + 1, close)
    .split(",")
    .filter(Boolean);
  return { name: text.slice(keyword.length, open), parameters, body: text.slice(close + 2, -1) };
}

export interface ShapeSource {
  descriptor: Descriptor;
  inputs?: number;
  fields?: string[];
  fast?: boolean;
  /** Its views may be `deep`, so the types that cross them get stubs too. */
  deep?: boolean;
}

/** A function that returns a shape, building it on first use. */
export function emitShape({ descriptor, inputs = 0, fields, fast, deep }: ShapeSource): Helper {
  const types = literal(withPlainest(descriptor));
  const code = (fast && emitFastPath(descriptor, deep)) || emitConstraints(descriptor);
  const extras = (fields ? `,fields:${literal(fields)}` : "") + code;
  // Named by content: scripts share one scope, and two that collide are then the same function.
  const name = `__quacks_${createHash("sha256").update(`${inputs}${types}${extras}`).digest("hex").slice(0, 10)}`;
  const parameters = Array.from({ length: inputs }, (_, index) => `i${index}`);
  const generic = `{quacks:${FORMAT},types:${name}.made||(${name}.made=${types}),inputs:[${parameters.join()}]${code}}`;
  const body = inputs
    ? emitInstances(name, parameters, generic)
    : `return ${name}.made||(${name}.made={quacks:${FORMAT},types:${types}${extras}})`;
  return { name, text: `function ${name}(${parameters.join()}){${body}}` };
}

/** What a shape without a fast path still needs: the interpreter has no code for constraints. */
export function emitConstraints(descriptor: Descriptor): string {
  return descriptor.some((node) => node.constraints) ? new Predicates(link(descriptor)).fastField() : "";
}

export const SIGN: Helper = {
  name: "__quacks_sign",
  text:
    `function __quacks_sign(c,shape){var g=globalThis,key=g.Symbol.for(${literal(SIGNED_CLASSES)});` +
    "if(c&&c.prototype)(g[key]||(g[key]=new g.WeakMap())).set(c.prototype,shape)}",
};

export function isTooLargeForFastPath(types: Type[]): boolean {
  // What only a nested class's constructor leads to is there for `enforce`, and gets no text.
  const reached = new Set(types.slice(0, 1));
  let weight = 0;
  for (const type of reached) {
    weight +=
      1 +
      (type.kind === "object"
        ? type.members.length
        : type.kind === "literal"
          ? Math.min(type.values.length, MOST_COMPARED)
          : 0);
    for (const part of referencesOf(type)) reached.add(part);
  }
  return weight > LARGEST_FAST;
}

/** The types that a type names, apart from `creates`. */
function referencesOf(type: Type): Type[] {
  if (type.kind !== "object") return partsOf(type);
  const signatures = [...(type.calls ?? []), ...(type.constructs ?? [])].flatMap(instancesOf);
  const inSignatures = signatures.flatMap(({ parameters, returns }) => [
    ...parameters.map((each) => each.type),
    returns,
  ]);
  return [...partsOf(type), ...(type.of ?? []), ...inSignatures];
}

function emitFastPath(descriptor: Descriptor, deep = false): string {
  const types = linkOpen(descriptor);
  if (isTooLargeForFastPath(types)) return "";
  const predicates = new Predicates(types);
  const tops = [...new Set([...types.slice(0, 1).flatMap(topTypes), ...(deep ? types.filter(isViewedWhenDeep) : [])])];
  // The interpreter uses these tests too, for properties, callbacks and whatever the stubs pass up.
  const tested = new Set(
    [...tops, ...tops.flatMap(crossingTypes)].filter((type) => type === types[0] || !isScalar(type)),
  );
  const callbacks = new Set(tops.flatMap((type) => wrappedTypes(type, deep)));
  const entries = [...new Set([...tested, ...callbacks])].map((type): [Type, string[]] => {
    const isTested = tested.has(type) && predicates.isWorthwhile(type) && (tops.includes(type) || !isMethod({ type }));
    const tests = isTested
      ? [`test:${predicates.testFunction(type)}`, ...(type === types[0] ? predicates.fuel.fields : [])]
      : [];
    const calls = [
      ...(callbacks.has(type) ? emitCallback(type, predicates) : []),
      ...(type.kind === "object" && tops.includes(type) && [{ type }, ...type.members].some(isMethod)
        ? [`methods:${emitMethods(type, predicates)}`]
        : []),
    ];
    return [type, [...tests, ...calls.map((field) => ifPlainInputs(field, predicates))]];
  });
  return predicates.fastField(new Map(entries));
}

/** Calls are left to the interpreter where an input asks for more than a check. */
function ifPlainInputs(field: string, predicates: Predicates): string {
  const plain = predicates.hasPlainInputs();
  return plain ? field.replace(":", `:!${plain}?void 0:`) : field;
}

/** A mere function gets a wrapper instead. */
function isViewedWhenDeep(type: Type): boolean {
  return isViewable(type) && type.members.some(isMethod);
}

/** The types of the functions that a view checks and has no stubs for: callbacks, entries, and results under `deep`. */
function wrappedTypes(type: Type, deep: boolean): Type[] {
  const crossing = methodsOf(type)
    .flatMap(signaturesIn)
    .flatMap(({ parameters, returns }) => [...parameters.map((each) => each.type), ...(deep ? [returns] : [])]);
  const entries = type.kind === "object" ? (type.indexes ?? []).map((index) => index.type) : [];
  return [...crossing, ...entries].filter((each) => isMethod({ type: each }));
}

/** A function's signatures, and those instances of keyed ones that get a fast path. */
function signaturesIn(type: Type): Signature[] {
  return [...new Set([...signaturesOf(type), ...branchesOf(type).map(({ signature }) => signature)])];
}

function methodsOf(type: Type): Type[] {
  return type.kind === "object"
    ? [type, ...type.members.map((member) => member.type)].filter((each) => isMethod({ type: each }))
    : [];
}

/** The types of a view's properties, and of what its methods and their callbacks take and give. */
function crossingTypes(type: Type): Type[] {
  const inSignatures = (each: Type): Type[] =>
    signaturesIn(each).flatMap(({ parameters, returns }) => [
      ...parameters.map((parameter) => parameter.type),
      returns,
    ]);
  const members =
    type.kind === "object" && type.members.some(isMethod) ? type.members.map((member) => member.type) : [];
  const direct = [type, ...members].flatMap(inSignatures);
  return [...members, ...direct, ...direct.flatMap(inSignatures)];
}
