import type { SignatureOf, StoredNode } from "../../runtime/core/format.js";
import type { CompilerType, Port } from "../compiler/port.js";
import type { Table } from "./canonical.js";
import { applyDemands } from "./constraints/apply.js";
import type { Demand } from "./constraints/apply.js";
import {
  absorbedBy,
  keyOfAlternatives,
  bearsOnConstraints,
  relevantForms,
  alternativesFor,
} from "./constraints/arms.js";
import type { Alternative, Written } from "./constraints/written.js";
import { describeType } from "./descriptions.js";
import { Expansion } from "./expansion.js";
import type { Ancestry } from "./expansion.js";
import { is, isCallable } from "./facts.js";
import { expectKeys } from "./keys.js";
import { sampleOf } from "./library.js";
import { loosen } from "./loose.js";
import { declaredName, spell } from "./names.js";
import { isOwnedSymbol } from "./packages.js";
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
  /** How many keys chose the way here. */
  keys?: number;
  /** How the type that is being read was written, where that bears on constraints. */
  forms?: Written[] | undefined;
  /** For a union, how its arms were written. */
  alternatives?: Alternative[] | undefined;
  /** Set where a type is read only in outline: how many levels of it a message can show. */
  levels?: number | undefined;
}

/** How type parameters that belong to the call site's surroundings are treated. */
export interface Surroundings {
  /** The number of the input that supplies a type, if a `Shape` of it is in scope. */
  inputFor(type: CompilerType): number | undefined;
  hasShape(type: CompilerType): boolean;
  /** Whether a type parameter is one of an enclosing function or class. */
  owns(parameter: CompilerType): boolean;
  /**
   * Values are only tested and never called, so `refine` and `extend` have nothing to add, and what their methods take
   * and give is read in outline. Getters of classes are left alone.
   */
  readonly onlyTests?: boolean;
  /** Nobody here can mend the types, so what is too large is cut, and what does not resolve is a gap. */
  readonly isForeign?: boolean;
  /** Nothing reads what functions take and give, so the compiler is not asked ahead. */
  readonly skipsSignatures?: boolean;
  /** A type that is checked by resemblance still has all its methods named. */
  readonly listsMethods?: boolean;
  /** Types and members keep what their JSDoc says. */
  readonly describes?: boolean;
  /** The project's members say which type declares them. */
  readonly namesDeclarers?: boolean;
}

/** How often a type may come back, larger or at all, before it is cut. */
export interface Allowance {
  growth: number;
  repeats: number;
  /** Reading stops with `TooManyExpansions` where it would cut a type. */
  forbidsCuts?: boolean;
}

const MOST_GROWN = 400;

/** Past `MOST_TYPES`, functions and the types that wait are still read, and can lead on for ever. Past this, nothing is. */
const MOST_MET = 2 * MOST_TYPES;

/** A shape of so many types is too slow to read a second time for the sake of its keys. */
const MANY_TYPES = 500;

/** The questions about these types are all in memory at once. */
const MOST_ANNOUNCED = 256;

/** The most keys of one signature, and of one shape. The DOM's largest maps have under 200. */
const MOST_KEYS = 1024;
const MOST_CASES = 8192;

export class TooManyExpansions extends Error {}

/** Reads resolved types into a table, breadth first and without recursion. */
export class Reader {
  /** The object arms of unions such as `Hook | { handler: Hook }`. Each is read in full, as its hook is, whoever declares it. */
  readonly hookHolders = new Set<CompilerType>();
  readonly #nodes: StoredNode[] = [];
  readonly #known = new Map<unknown, number>();
  /** Types that were written with constraints in them, by how they were written. */
  readonly #variants = new Map<string, Map<unknown, number>>();
  /** The types that were read in outline, by their levels. */
  readonly #outlines = new Map<number, Map<CompilerType, number>>();
  readonly #demands = new Map<number, Demand>();
  readonly #tops: (() => void)[] = [];
  readonly #nested: (() => void)[] = [];
  /** The nested types of packages that `own` names. */
  readonly #owned: (() => void)[] = [];
  readonly #refinements: (() => void)[] = [];
  readonly #extensions: (() => void)[] = [];
  readonly #bound = new Set<CompilerType>();
  /** The types that wait to be read, and that the compiler has not been told of. */
  readonly #unannounced = new Set<CompilerType>();
  readonly #expansion: Expansion;
  #count = 0;
  #grown = 0;
  #cases = 0;
  #isExpanding = false;
  /** What is over the limit is now cut, since the user could not make it smaller or did not ask for it. */
  #isCutting = false;
  #isRefining = false;

  constructor(
    readonly port: Port,
    /** Absent where declarations are only compared: then nothing is an input, and nothing an error. */
    readonly surroundings: Surroundings | undefined,
    private readonly allowance: Allowance,
    /** Reads one type. It is passed in, because it comes back here for the type's parts. */
    private readonly readType: (reader: Reader, type: CompilerType, place: Place) => StoredNode,
  ) {
    this.#expansion = new Expansion(port, surroundings);
    this.#isCutting = !!surroundings?.isForeign;
  }

  add(node: StoredNode): number {
    return this.#nodes.push(node) - 1;
  }

  /** A signature that takes and gives anything. A member needs one to be run as a method. */
  addAnySignature(): SignatureOf<number> {
    const any = this.add({ kind: "any" });
    return { parameters: [{ name: "args", type: this.add({ kind: "array", type: any }), rest: true }], returns: any };
  }

  /**
   * Reads a detail once all else has been read: a guard, a key's cases, a setter's type. The shape is
   * of use without it, so what would stop the build elsewhere is here a gap that is listed.
   */
  refine(read: () => void): void {
    if (this.#refines) this.#refinements.push(read);
  }

  /** As `refine`, for what no view uses. It comes last, so that it takes no room from what a view does use. */
  extend(read: () => void): void {
    if (this.#refines) this.#extensions.push(read);
  }

  get #refines(): boolean {
    return !!this.surroundings && !this.surroundings.onlyTests;
  }

  get isLenient(): boolean {
    return this.#isRefining || !this.surroundings || !!this.surroundings.isForeign;
  }

  /** How many of a signature's keys there is room for. */
  takeCases(wanted: number): number {
    const taken = this.#count > MOST_TYPES ? 0 : Math.min(wanted, MOST_KEYS, MOST_CASES - this.#cases);
    this.#cases += taken;
    return taken;
  }

  /** Notes a signature's own type parameters. They are not the call site's, even if it stands in that very method. */
  bind(parameters: readonly CompilerType[]): void {
    for (const parameter of parameters) this.#bound.add(parameter);
  }

  /** Whether a type parameter is one that the call site has to supply. */
  isFree(parameter: CompilerType): boolean {
    return !this.#isRefining && !this.#bound.has(parameter) && !!this.surroundings?.owns(parameter);
  }

  inputFor(type: CompilerType): number | undefined {
    return this.#bound.has(type) ? undefined : this.surroundings?.inputFor(type);
  }

  /** Counts types toward the limit. */
  count(types: number): void {
    if (this.#count < MANY_TYPES && this.#count + types >= MANY_TYPES && this.#refines) expectKeys(this.port);
    this.#count += types;
    if (this.#count <= MOST_TYPES || this.#isCutting) return;
    throw this.#isExpanding && this.allowance.growth ? new TooManyExpansions() : new Unreadable("tooLarge");
  }

  get readsConstraints(): boolean {
    return this.port.constraints && !!this.surroundings;
  }

  /** The place of a type with the constraints that one written alternative puts on it. */
  demand(type: number, { tags, isLost }: Alternative): number {
    if (!tags.length && !isLost) return type;
    const index = this.add({ kind: "any" });
    this.#demands.set(index, { type, tags, isLost });
    return index;
  }

  /** The place in the table of a type, which is read later. `alternatives` is how it was written. */
  ref(type: CompilerType, place: Place, alternatives?: Alternative[]): number {
    const { port } = this;
    if (place.levels !== undefined) return this.#enqueueOutline(type, place, place.levels);
    if (!bearsOnConstraints(alternatives))
      return this.#enqueue(this.surroundings?.onlyTests ? this.#expansion.firstLike(type) : type, place);
    if (is(port, type, "Union") && !this.surroundings?.hasShape(type))
      return this.#enqueue(type, place, { alternatives });
    const refs = alternativesFor(port, alternatives, type).map((alternative) =>
      this.demand(this.#enqueue(type, place, { forms: relevantForms(port, alternative, type) }), alternative),
    );
    // A mapped type may have wrapped the member that the tags were on.
    const isLost = is(port, type, "Object") && alternatives.some(({ tags }) => tags.length);
    if (!refs.length) return this.demand(this.#enqueue(type, place), { forms: [], tags: [], isLost });
    const of = [
      ...new Set([...refs, ...absorbedBy(port, alternatives, type).map((each) => this.#enqueue(each, place))]),
    ];
    return of.length > 1 ? this.add({ kind: "union", of }) : Math.min(...of);
  }

  #enqueue(
    type: CompilerType,
    place: Place,
    { forms, alternatives }: Pick<Place, "forms" | "alternatives"> = {},
  ): number {
    const { port } = this;
    // Whether an unresolved type is an error depends on where it stands.
    if (port.isError(type)) return this.add(this.unresolved(type, place));
    const identity = this.#expansion.identity(type);
    const key =
      (alternatives ?? forms?.length)
        ? keyOfAlternatives(alternatives ?? [{ forms: forms ?? [], tags: [] }])
        : undefined;
    const table = key ? (this.#variants.get(key) ?? new Map<unknown, number>()) : this.#known;
    if (key) this.#variants.set(key, table);
    const known = table.get(identity);
    if (known !== undefined) return known;
    const ancestry = this.#expansion.descend(type, place.ancestry);
    if (ancestry && ancestry !== place.ancestry) {
      const { growth, repeats } = ancestry;
      this.#isExpanding ||= growth > 1 || repeats > 4 || growth > this.allowance.growth;
      if (growth > this.allowance.growth || repeats > this.allowance.repeats) return this.add(this.#cut(type));
    }
    const isOvergrown = !!ancestry?.growth && ++this.#grown > MOST_GROWN && this.#isExpanding;
    // A method keeps its signatures. What it takes and gives is cut instead.
    const isOver = this.#isCutting && this.#count > MOST_TYPES && !isMereFunction(port, type);
    if ((isOver || (isOvergrown && this.#isRefining)) && is(port, type, "Object", "Intersection")) {
      const cut = this.add(this.#cut(type));
      if (!isOver) return cut;
      this.count(1);
      table.set(identity, cut);
      return cut;
    }
    if (isOvergrown && this.allowance.growth && !this.#isRefining) throw new TooManyExpansions();
    this.count(1);
    const index = this.add({ kind: "any" });
    table.set(identity, index);
    const isOwned = !this.#isCutting && isOwnedSymbol(port, port.own.length ? port.symbolOf(type) : undefined);
    this.#unannounced.add(type);
    (place.isTop ? this.#tops : isOwned ? this.#owned : this.#nested).push(() => {
      const isCut = this.#count > MOST_MET && is(port, type, "Object", "Intersection");
      if (!isCut) this.#announce(type);
      const node = isCut ? this.#cut(type) : this.readType(this, type, { ...place, ancestry, forms, alternatives });
      this.#nodes[index] = node;
      if (this.surroundings?.describes) Object.assign(node, describeType(port, type));
    });
    return index;
  }

  /** An outline ends with its levels, so it needs none of the other limits. */
  #enqueueOutline(type: CompilerType, place: Place, levels: number): number {
    const { port } = this;
    if (port.isError(type)) return this.add(this.unresolved(type, place));
    const table = this.#outlines.get(levels) ?? new Map<CompilerType, number>();
    this.#outlines.set(levels, table);
    const known = table.get(type);
    if (known !== undefined) return known;
    const index = this.add({ kind: "any" });
    table.set(type, index);
    // Of a named type an outline has little more than the name, which the compiler has sent already.
    const isUnnamed = !!(port.objectFlags(type) & port.enums.ObjectFlags.Anonymous) && !port.aliasOf(type);
    if (isUnnamed || is(port, type, "Union")) this.#unannounced.add(type);
    this.#nested.push(() => {
      this.#announce(type);
      this.#nodes[index] = this.readType(this, type, { ...place, forms: undefined, alternatives: undefined });
    });
    return index;
  }

  #cut(type: CompilerType): StoredNode {
    if (this.allowance.forbidsCuts) throw new TooManyExpansions();
    return readCut(this, type);
  }

  /** Tells the compiler of a type that is about to be read, and of the next that wait. */
  #announce(type: CompilerType): void {
    if (!this.#unannounced.delete(type)) return;
    const types = [type];
    for (const next of this.#unannounced) {
      if (types.length === MOST_ANNOUNCED) break;
      this.#unannounced.delete(next);
      types.push(next);
    }
    this.port.lookahead?.types(types, !this.surroundings?.skipsSignatures);
  }

  /** Stops the build, unless the type is a library's or is only being compared. */
  unresolved(type: CompilerType, { inLibrary, member }: Place): StoredNode {
    if (inLibrary || this.isLenient) return { kind: "any", gap: "unresolved" };
    const name = is(this.port, type, "Any") ? this.port.aliasOf(type)?.name : undefined;
    throw new Unreadable(
      "unresolved",
      `${name ? `The type '${name}'` : "A type"}${member ? ` in member '${member}'` : ""}`,
    );
  }

  /** Reads all that waits. */
  finish(roots: number[]): Table {
    const drain = (queue: (() => void)[]): void => {
      for (const read of queue) read();
      queue.length = 0;
    };
    drain(this.#tops);
    drain(this.#nested);
    this.#isCutting = true;
    drain(this.#owned);
    drain(this.#nested);
    this.#isRefining = true;
    while (this.#refinements.length + this.#extensions.length) {
      for (const refine of this.#refinements) {
        refine();
        drain(this.#nested);
      }
      this.#refinements.length = 0;
      for (const extend of this.#extensions.splice(0)) extend();
      drain(this.#nested);
    }
    applyDemands(this.#nodes, this.#demands);
    relaxWeakParts(this.#nodes);
    return { nodes: this.#nodes, roots: this.port.strictNullChecks ? roots : loosen(this.#nodes, roots) };
  }
}

/** The optional members in `string[] & { sorted?: true }` only add to the other part, so a list needs none of them. */
function relaxWeakParts(nodes: StoredNode[]): void {
  const relaxed = (ref: number): number => {
    const part = nodes[ref];
    if (part?.kind === "union" && part.gap === "generic") return nodes.push({ ...part, of: part.of.map(relaxed) }) - 1;
    return part?.kind === "object" && part.weak ? nodes.push({ ...part, weak: undefined }) - 1 : ref;
  };
  for (const node of [...nodes]) if (node.kind === "intersection") node.of = node.of.map(relaxed);
}

function isMereFunction(port: Port, type: CompilerType): boolean {
  return isCallable(port, type) && !port.properties(type).length;
}

/** What is left of a type that expands for ever: an object with its methods. */
function readCut(reader: Reader, type: CompilerType): StoredNode {
  const { port } = reader;
  const name = declaredName(port, type, 0) ?? spell(port, type, 0);
  // A function stays one, so that it still runs on its object.
  const calls = isCallable(port, type) ? [reader.addAnySignature()] : undefined;
  if (!calls && (!is(port, type, "Object") || port.isArray(type) || port.tupleElements(type)))
    return { kind: "any", name, gap: "cut" };
  return { kind: "object", name, members: [], calls, sample: sampleOf(port, type), gap: "cut" };
}
