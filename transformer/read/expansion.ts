import type { CompilerSymbol, CompilerType, Port } from "../compiler/port.js";
import { perPort } from "../compiler/memo.js";
import { argumentsOf, is, isDeferred } from "./facts.js";

/** One generic type on the way from the root to the type that is being read. */
export interface Ancestry {
  origin: CompilerSymbol;
  size: number;
  /** How many times in a row this origin has come back larger. */
  growth: number;
  /** How many times this origin has come back at all. */
  repeats: number;
  parent: Ancestry | undefined;
}

interface Measure {
  size: number;
  /** Equal for types that read alike, though the compiler makes a method's type parameters anew each time. */
  key: string;
  /** It mentions such a parameter. */
  isGeneric: boolean;
  /** It does so where `key` cannot see it, so that each instance looks new. */
  isFresh: boolean;
}

/** What an expansion must know of the call site. */
interface Site {
  hasShape(type: CompilerType): boolean;
  owns(parameter: CompilerType): boolean;
}

/** The numbers that keys are made of. They are the same for all the readers of one program. */
const idsOf = perPort(() => new Map<object, number>());

/** For each key, the first type in the program that had it. */
const firstsOf = perPort(() => new Map<unknown, CompilerType>());

/** How far into unnamed object types a measure looks. */
const LEVELS = 6;

/** Tells a type that expands for ever, such as `Seq<T>` with `chunk(): Seq<T[]>`, from one that is merely nested. */
export class Expansion {
  readonly #port: Port;
  readonly #site: Site | undefined;
  readonly #measures = new Map<CompilerType, Measure>();

  constructor(port: Port, site: Site | undefined) {
    this.#port = port;
    this.#site = site;
  }

  /** What to remember a type by. */
  identity(type: CompilerType): unknown {
    if (!is(this.#port, type, "Object") || !argumentsOf(this.#port, type).length || this.#isCollection(type))
      return type;
    const { isGeneric, key } = this.#measure(type, LEVELS);
    return isGeneric ? key : type;
  }

  /** The first type in the program that reads like this one. The compiler has already been asked about that one. */
  firstLike(type: CompilerType): CompilerType {
    const identity = this.identity(type);
    if (identity === type) return type;
    const firsts = firstsOf(this.#port);
    const first = firsts.get(identity) ?? type;
    firsts.set(identity, first);
    return first;
  }

  /** The ancestry of a type's parts. */
  descend(type: CompilerType, parent: Ancestry | undefined): Ancestry | undefined {
    const port = this.#port;
    const hasArguments = argumentsOf(port, type).length > 0;
    if (!hasArguments && !(port.objectFlags(type) & port.enums.ObjectFlags.Instantiated)) return parent;
    const origin = port.aliasOf(type) ?? port.symbolOf(type);
    if (!origin || (!port.aliasOf(type) && this.#isCollection(type))) return parent;
    const measure = hasArguments ? this.#measure(type, LEVELS) : undefined;
    const size = measure?.size ?? 0;
    let last = parent;
    while (last && last.origin !== origin) last = last.parent;
    if (!last) return { origin, size, growth: 0, repeats: 0, parent };
    const grew = size > last.size || (size === last.size && !!measure?.isFresh);
    const growth = grew ? last.growth + 1 : size < last.size ? 0 : last.growth;
    // Only a type whose arguments cannot be seen is cut for merely coming back.
    return { origin, size, growth, repeats: measure ? 0 : last.repeats + 1, parent };
  }

  #isCollection(type: CompilerType): boolean {
    return this.#port.isArray(type) || !!this.#port.tupleElements(type);
  }

  #id(thing: object): string {
    const ids = idsOf(this.#port);
    if (!ids.has(thing)) ids.set(thing, ids.size);
    return String(ids.get(thing));
  }

  #measure(type: CompilerType, levels: number): Measure {
    let measure = this.#measures.get(type);
    if (!measure) {
      // A type met again while it is measured counts as a leaf.
      measure = { size: 1, key: this.#id(type), isGeneric: false, isFresh: false };
      this.#measures.set(type, measure);
      if (!this.#site?.hasShape(type)) this.#measures.set(type, (measure = this.#measureAnew(type, levels, measure)));
    }
    return measure;
  }

  #measureAnew(type: CompilerType, levels: number, leaf: Measure): Measure {
    const port = this.#port;
    const combine = (label: string, parts: readonly CompilerType[], inner = levels): Measure => {
      const measures = parts.map((part) => this.#measure(part, inner));
      const isGeneric = measures.some((each) => each.isGeneric);
      return {
        size: measures.reduce((sum, each) => sum + each.size, 1),
        key: isGeneric ? `${label}<${measures.map((each) => each.key).join()}>` : leaf.key,
        isGeneric,
        isFresh: measures.some((each) => each.isFresh),
      };
    };
    if (is(port, type, "StringLiteral")) return { ...leaf, size: 1 + String(port.literalValue(type)).length / 1000 };
    if (is(port, type, "TypeParameter")) {
      const constraint = port.constraint(type);
      const symbol = port.symbolOf(type);
      // One that the call site does not own is read as its name and its constraint, whichever method declares it.
      const label = symbol && !this.#site?.owns(type) ? symbol.name : this.#id(symbol ?? type);
      return { ...leaf, key: `${label}:${constraint ? this.#measure(constraint, levels).key : ""}`, isGeneric: true };
    }
    const elements = port.tupleElements(type);
    if (elements) return combine(elements.map(({ flags }) => flags).join(), port.typeArguments(type));
    const symbol = port.aliasOf(type) ?? port.symbolOf(type);
    const typeArguments = argumentsOf(port, type);
    if (symbol && typeArguments.length) {
      const measure = combine(this.#id(symbol), typeArguments);
      return isDeferred(port, type) && !measure.isGeneric ? { ...measure, isGeneric: true, isFresh: true } : measure;
    }
    if (isDeferred(port, type)) return { ...leaf, isGeneric: true, isFresh: true };
    if (port.aliasOf(type)) return leaf;
    if (is(port, type, "Union", "Intersection", "TemplateLiteral")) {
      const isTemplate = is(port, type, "TemplateLiteral");
      return combine(isTemplate ? JSON.stringify(port.templateTexts(type)) : String(type.flags), port.parts(type));
    }
    // A literal type that was never instantiated is one of finitely many.
    if (!(port.objectFlags(type) & port.enums.ObjectFlags.Instantiated) || levels === 0) return leaf;
    const signatures = port.signatures(type, "call");
    const parts = [
      ...port.typesOf([...port.properties(type), ...signatures.flatMap((signature) => port.parameters(signature))]),
      ...signatures.map((signature) => port.returnType(signature)),
      ...port.indexes(type).map((index) => index.type),
    ];
    const { size, isGeneric } = combine("", parts, levels - 1);
    return { size, key: leaf.key, isGeneric, isFresh: isGeneric };
  }
}
