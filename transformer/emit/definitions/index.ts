import type { Descriptor } from "../../../runtime/core/format.js";
import { wellKnownSymbol } from "../../../runtime/core/link.js";
import { partsOf } from "../../../runtime/core/queries.js";
import type { Type } from "../../../runtime/core/type.js";
import type { Routine } from "../constraint-helpers.js";
import { ConstraintChecks, routinesOf } from "../constraints.js";
import { hashOf, RUNTIME } from "../helpers.js";
import type { Helpers } from "../helpers.js";
import { Predicates } from "../predicates.js";
import type { Additions } from "../predicates.js";
import { contentsOf, isRecursive } from "../reach.js";
import type { Linkage } from "../scope.js";
import { emitType } from "./constructors.js";
import { findGroups } from "./cycles.js";
import { identify, replaceRefs } from "./identity.js";
import type { Identity } from "./identity.js";

// A table as code. Each named type is one helper, its definition, which others call. Its test is a second helper, so
// that a type which is only printed costs no test.

/** The variable that holds the type that a helper is for. */
export const ROOT = "t";

/** Where a type is at run time. */
interface Location extends Identity {
  /** The definition that it is, or is written in. A site's unnamed type is written in none. */
  definition: Type | undefined;
  /** The way from there: ".members[0].type". */
  path: string;
}

export class Definitions {
  readonly #descriptor: Descriptor;
  readonly #identities: Identity[];
  readonly #helpers: Helpers;
  readonly #definitions = new Map<number, Type>();
  readonly #locations = new Map<object, Location>();
  /** The definitions that refer to a definition. */
  readonly #holders = new Set<Type | undefined>();
  /** For each definition, those whose tests call each other. */
  readonly #groups = new Map<Type, Type[]>();

  constructor(descriptor: Descriptor, helpers: Helpers) {
    this.#descriptor = descriptor;
    this.#identities = identify(descriptor);
    this.#helpers = helpers;
    // Each is filled below, when all are there to be referred to.
    this.#identities.forEach(({ isDefinition }, ref) => isDefinition && this.#definitions.set(ref, {} as Type));
    for (const [ref, type] of this.#definitions) this.#fill(type, ref, type, "");
    this.#findGroups();
  }

  /** Every type that has been made from the table. */
  get types(): Type[] {
    // Nothing but types has a location.
    return [...this.#locations.keys()] as Type[];
  }

  /** The type at a place in the table, for a site. An unnamed type is made anew for each use, as it is at run time. */
  typeAt(ref: number, definition?: Type, path = ""): Type {
    if (this.#definitions.has(ref)) this.#holders.add(definition);
    // `fill` makes it whole.
    return this.#definitions.get(ref) ?? this.#fill({} as Type, ref, definition, path);
  }

  /** The expression that makes a type, or calls its definition. */
  textOf(type: Type): string {
    const { isDefinition, hash } = this.#locationOf(type);
    const name = `_t${hash}`;
    if (!isDefinition) return this.#construct(type);
    const declare = (): string => {
      const made = this.#construct(type);
      // Only a type that refers to other definitions can lead back to itself.
      const value = this.#holders.has(type) ? `${RUNTIME}.define(${name},()=>${made})` : `${name}.t??=${made}`;
      return `function ${name}(){return ${value}}`;
    };
    return `${this.#helpers.refer(name, declare)}()`;
  }

  /**
   * Writes tests that call those of the definitions.
   *
   * @param own The definitions that these tests are for. The first is in the variable `ROOT`.
   */
  createPredicates(own: Type[] = []): Predicates {
    const linkage: Linkage = {
      kit: RUNTIME,
      locate: (type) => {
        const { definition, path } = this.#locationOf(type);
        return (definition && definition !== own[0] ? this.textOf(definition) : ROOT) + path;
      },
      identify: (type) => this.#locationOf(type).hash,
      testElsewhere: (type) => (this.#groups.has(type) && !own.includes(type) ? this.#testOf(type) : undefined),
      declareRoutine: (routine) => this.#declareRoutine(routine),
    };
    return new Predicates(linkage);
  }

  #fill(type: Type, ref: number, definition: Type | undefined, path: string): Type {
    const [node, identity] = [this.#descriptor[ref], this.#identities[ref]];
    if (!node || !identity) throw new RangeError(`A table has no type ${ref}`);
    this.#locations.set(type, { ...identity, definition, path });
    return Object.assign(
      type,
      replaceRefs(node, (part, at) => this.typeAt(part, definition, path + at), wellKnownSymbol),
    );
  }

  #locationOf(type: Type): Location {
    const location = this.#locations.get(type);
    if (!location) throw new RangeError("A type that is in no table cannot be emitted");
    return location;
  }

  #findGroups(): void {
    const all = [...this.#definitions.values()];
    const places = new Map(all.map((type, place) => [type, place]));
    const tested = (type: Type): number[] =>
      [...partsOf(type), ...contentsOf(type)].flatMap((part) => places.get(part) ?? tested(part));
    for (const members of findGroups(all.map(tested))) {
      const group = members.flatMap((place) => all[place] ?? []);
      group.sort((a, b) => (this.#locationOf(a).hash < this.#locationOf(b).hash ? -1 : 1));
      for (const type of group) this.#groups.set(type, group);
    }
  }

  #construct(type: Type): string {
    return emitType(type, {
      // Nothing but types has a location.
      partText: (part) => (this.#locations.has(part) ? this.textOf(part as Type) : undefined),
      breaksText: (constrained) => {
        const checks = new ConstraintChecks((routine) => this.#declareRoutine(routine));
        const breaks = checks.breaks(constrained);
        return checks.declarations ? `(()=>{${checks.declarations}return ${breaks}})()` : breaks;
      },
    });
  }

  /** The expression for a definition's test. Its helper gives a `test` to each type of its group, and returns the first. */
  #testOf(type: Type): string {
    const group = this.#groups.get(type) ?? [type];
    const [first = type] = group;
    const name = `_p${this.#locationOf(first).hash}`;
    this.#helpers.refer(name, () => {
      const predicates = this.createPredicates(group);
      predicates.remembersLists = isRecursive(first);
      const tests: Additions = new Map(group.map((each) => [each, { test: predicates.testFunction(each) }]));
      const body = `if(!${ROOT}.test){${emitAdditions(tests, predicates)}}return ${ROOT}.test`;
      return `function ${name}(){"use strict";const ${ROOT}=${this.textOf(first)};${body}}`;
    });
    return type === first ? `${name}()` : `(${name}(),${this.textOf(type)}.test)`;
  }

  #declareRoutine(routine: Routine): string {
    const texts = routinesOf(routine)
      .map(({ text }) => text)
      .join("");
    const name = `_r${hashOf(texts)}`;
    this.#helpers.refer(name, () => `function ${name}(){${texts}return ${routine.name}}`);
    return `const ${routine.name}=${name}();`;
  }
}

/** The statements that declare some tests, and put these fields on their types. */
export function emitAdditions(additions: Additions, predicates: Predicates): string {
  const { scope } = predicates;
  const statements = [...predicates.withTestsOfLongParts(additions)].flatMap(([type, fields]) =>
    Object.entries(fields).map(([name, text]) => `${scope.at(type)}.${name}=${text};`),
  );
  return predicates.declarations + statements.join("");
}
