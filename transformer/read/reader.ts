import type { Descriptor, StoredNode } from "../../runtime/descriptor/format.js";
import type { CompilerType, Port } from "../compiler/port.js";
import { canonical } from "./canonical.js";
import { Expansion } from "./expansion.js";
import type { Ancestry } from "./expansion.js";
import { is } from "./facts.js";
import { sampleOf } from "./library.js";
import { loosen } from "./loose.js";
import { declaredName, spell } from "./names.js";
import { MOST_TYPES, Unreadable } from "./problems.js";

/** Where a type was met. */
export interface Place {
  /** It is `T` itself, or an arm or element of it, and so is read in full wherever it is declared. */
  isTop: boolean;
  /** A library declares it, so the user cannot mend it. */
  inLibrary: boolean;
  /** The member that led here, for errors. */
  member?: string;
  ancestry?: Ancestry | undefined;
}

/** How type parameters that belong to the call site's surroundings are treated. */
export interface Surroundings {
  /** The number of the input that supplies a type, if a `Shape` of it is in scope. */
  inputFor(type: CompilerType): number | undefined;
  hasShape(type: CompilerType): boolean;
  /** Whether a type parameter is one of an enclosing function or class. */
  owns(parameter: CompilerType): boolean;
}

/** How often a type may come back, larger or at all, before it is cut. */
export interface Allowance {
  growth: number;
  repeats: number;
}

const MOST_GROWN = 400;

export class TooManyExpansions extends Error {}

/** Reads resolved types into a table, breadth first and without recursion. */
export class Reader {
  readonly #nodes: StoredNode[] = [];
  readonly #known = new Map<unknown, number>();
  readonly #tops: (() => void)[] = [];
  readonly #nested: (() => void)[] = [];
  readonly #bound = new Set<CompilerType>();
  readonly #expansion: Expansion;
  #count = 0;
  #grown = 0;
  #isExpanding = false;

  constructor(
    readonly port: Port,
    /** Absent where declarations are only compared: then nothing is an input, and nothing an error. */
    readonly surroundings: Surroundings | undefined,
    private readonly allowance: Allowance,
    /** Reads one type. It is passed in, because it comes back here for the type's parts. */
    private readonly readType: (reader: Reader, type: CompilerType, place: Place) => StoredNode,
  ) {
    this.#expansion = new Expansion(port, (type) => !!surroundings?.hasShape(type));
  }

  add(node: StoredNode): number {
    return this.#nodes.push(node) - 1;
  }

  /** Notes a signature's own type parameters. They are not the call site's, even if it stands in that very method. */
  bind(parameters: readonly CompilerType[]): void {
    for (const parameter of parameters) this.#bound.add(parameter);
  }

  /** Whether a type parameter is one that the call site has to supply. */
  isFree(parameter: CompilerType): boolean {
    return !this.#bound.has(parameter) && !!this.surroundings?.owns(parameter);
  }

  inputFor(type: CompilerType): number | undefined {
    return this.#bound.has(type) ? undefined : this.surroundings?.inputFor(type);
  }

  /** Counts types toward the limit. */
  count(types: number): void {
    this.#count += types;
    if (this.#count <= MOST_TYPES) return;
    throw this.#isExpanding && this.allowance.growth ? new TooManyExpansions() : new Unreadable("tooLarge");
  }

  /** The place in the table of a type, which is read later. */
  ref(type: CompilerType, place: Place): number {
    const { port } = this;
    // Whether an unresolved type is an error depends on where it stands.
    if (port.isError(type)) return this.add(this.unresolved(type, place));
    const identity = this.#expansion.identity(type);
    const known = this.#known.get(identity);
    if (known !== undefined) return known;
    const ancestry = this.#expansion.descend(type, place.ancestry);
    if (ancestry && ancestry !== place.ancestry) {
      const { growth, repeats } = ancestry;
      this.#isExpanding ||= growth > 1 || repeats > 4 || growth > this.allowance.growth;
      if (growth > this.allowance.growth || repeats > this.allowance.repeats) return this.add(readCut(port, type));
    }
    if (ancestry?.growth && ++this.#grown > MOST_GROWN && this.#isExpanding && this.allowance.growth)
      throw new TooManyExpansions();
    this.count(1);
    const index = this.add({ kind: "any" });
    this.#known.set(identity, index);
    (place.isTop ? this.#tops : this.#nested).push(() => {
      this.#nodes[index] = this.readType(this, type, { ...place, ancestry });
    });
    return index;
  }

  /** Stops the build, unless the type is a library's or is only being compared. */
  unresolved(type: CompilerType, { inLibrary, member }: Place): StoredNode {
    if (inLibrary || !this.surroundings) return { kind: "any", gap: "unresolved" };
    const name = is(this.port, type, "Any") ? this.port.aliasOf(type)?.name : undefined;
    throw new Unreadable(
      "unresolved",
      `${name ? `The type '${name}'` : "A type"}${member ? ` in member '${member}'` : ""}`,
    );
  }

  finish(root: number): Descriptor {
    for (const queue of [this.#tops, this.#nested]) for (const read of queue) read();
    return canonical(this.#nodes, this.port.strictNullChecks ? root : loosen(this.#nodes, root));
  }
}

/** What is left of a type that expands for ever: an object with its methods. */
function readCut(port: Port, type: CompilerType): StoredNode {
  const name = declaredName(port, type, 0) ?? spell(port, type, 0);
  if (!is(port, type, "Object") || port.isArray(type) || port.tupleElements(type))
    return { kind: "any", name, gap: "cut" };
  return { kind: "object", name, members: [], sample: sampleOf(port, type), gap: "cut" };
}
