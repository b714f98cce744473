import type { CompilerSignature, CompilerType, Port } from "../compiler/port.js";
import { argumentsOf, armsOf, definedArms, is, isDeferred } from "./facts.js";
import { isOwnedFile } from "./packages.js";

/** A type parameter that one argument decides, as in `get<K extends keyof Settings>(key: K): Settings[K]`. */
export interface Key {
  parameter: CompilerType;
  /** Among the parameters, with a rest tuple spread out. */
  index: number;
  literals: CompilerType[];
  /** The argument may also be something that is not listed. */
  isOpen: boolean;
}

/** How far into unnamed object and function types a type parameter is looked for. */
const LEVELS = 4;

/** Tells the compiler where the packages that `own` names are likely to have keys. */
export function expectKeys(port: Port): void {
  if (!port.own.length) return;
  port.expectKeys?.(port.fileNames().filter((file) => isOwnedFile(port, file) && port.mentions(file, "extends keyof")));
}

/** The first key of a signature, if it has one. */
export function findKey(port: Port, signature: CompilerSignature): Key | undefined {
  const parameters = port.typeParameters(signature);
  if (!parameters.length) return undefined;
  const { types, fixed } = argumentTypes(port, signature);
  for (const [index, type] of types.slice(0, fixed).entries()) {
    for (const parameter of parameters) {
      const isKey = (arm: CompilerType): boolean =>
        arm === parameter || (is(port, arm, "Intersection") && port.parts(arm).includes(parameter));
      const arms = definedArms(port, type);
      if (!arms.some(isKey)) continue;
      const others = types.filter((_, at) => at !== index);
      const guarded = port.predicate(signature)?.type;
      const uses = reach(port, [...others, port.returnType(signature), ...(guarded ? [guarded] : [])], "all");
      if (!uses.has(parameter)) continue;

      const constraint = port.constraint(parameter);
      const allowed = constraint ? armsOf(port, constraint) : [];
      // An unconstrained key, such as that of Node's emitter, is listed only where a condition tests it.
      const tested = [...uses]
        .filter((use) => isTestOf(port, use, parameter))
        .flatMap((use) => armsOf(port, port.extendsType(use)))
        .filter((arm) => isLiteral(port, arm) && (!constraint || port.isAssignable(arm, constraint)))
        // A test for the empty string only ends a recursion over text, as in a router's paths.
        .filter((arm) => port.literalValue(arm) !== "");
      const rivals = arms.filter((arm) => !isKey(arm));
      const listed = allowed.filter(
        (arm) => isLiteral(port, arm) && !rivals.some((rival) => port.isAssignable(arm, rival)),
      );
      const literals = [...new Set([...listed, ...tested])];
      const isOpen = !constraint || [...allowed, ...rivals].some((arm) => !literals.includes(arm));
      // In `swap<K>(a: K, b: K)`, `K` is the union of both arguments, and neither decides it.
      if (literals.length && !reach(port, others, "values").has(parameter))
        return { parameter, index, literals, isOpen };
    }
  }
  return undefined;
}

/** The native compiler gives a conditional type its own copy of the type parameter that it distributes over. */
function isTestOf(port: Port, type: CompilerType, parameter: CompilerType): boolean {
  const [tested] = is(port, type, "Conditional") ? port.operands(type) : [];
  return !!tested && is(port, tested, "TypeParameter") && port.symbolOf(tested) === port.symbolOf(parameter);
}

function isLiteral(port: Port, type: CompilerType): boolean {
  return is(port, type, "StringLiteral", "NumberLiteral", "BooleanLiteral");
}

/** The type of each argument, and how many of them have a position that is known. */
function argumentTypes(port: Port, signature: CompilerSignature): { types: CompilerType[]; fixed: number } {
  const { Rest, Variadic } = port.enums.ElementFlags;
  const types = [...port.typesOf(port.parameters(signature))];
  const last = port.hasRest(signature) ? types.at(-1) : undefined;
  if (!last) return { types, fixed: types.length };
  const elements = port.tupleElements(last);
  if (!elements) return { types, fixed: types.length - 1 };
  const open = elements.findIndex(({ flags }) => flags & (Rest | Variadic));
  return {
    types: [...types.slice(0, -1), ...port.typeArguments(last)],
    fixed: types.length - 1 + (open < 0 ? elements.length : open),
  };
}

/** The types that some types are made of: all of them, or only those whose values they can bring along. */
function reach(port: Port, types: CompilerType[], which: "all" | "values"): Set<CompilerType> {
  const { Anonymous } = port.enums.ObjectFlags;
  const levels = new Map(types.map((type) => [type, 0]));
  for (const [type, level] of levels) {
    const add = (parts: readonly (CompilerType | undefined)[], at = level): void => {
      for (const part of parts) if (part && !levels.has(part)) levels.set(part, at);
    };
    if (is(port, type, "Union", "Intersection", "TemplateLiteral", "StringMapping")) add(port.parts(type));
    else if (is(port, type, "TypeParameter")) add([port.declaredConstraint(type)]);
    else if (isDeferred(port, type)) {
      if (which === "all") add([...port.operands(type), ...argumentsOf(port, type)]);
      if (which === "all" && is(port, type, "Conditional")) add([port.extendsType(type)]);
    } else if (!(port.objectFlags(type) & Anonymous)) add(argumentsOf(port, type));
    else if (level < LEVELS && (!port.aliasOf(type) || port.aliasArguments(type).length)) {
      const signatures = port.signatures(type, "call");
      const given = which === "all" ? signatures.flatMap((signature) => port.parameters(signature)) : [];
      add(port.typesOf([...port.properties(type), ...given]), level + 1);
      add(
        [...signatures.map((each) => port.returnType(each)), ...port.indexes(type).map((each) => each.type)],
        level + 1,
      );
    }
  }
  return new Set(levels.keys());
}
