import type { Kit } from "../../runtime/core/shape.js";
import type { Key, Type } from "../../runtime/core/type.js";
import type { Routine } from "./constraint-helpers.js";
import { literal, symbolName } from "./literal.js";

/** How emitted code reaches what it does not declare itself. That differs between a table and a definition. */
export interface Linkage {
  /** The object that has the runtime's functions. */
  readonly kit: string;
  /** The expression for a type at run time. */
  locate(type: Type): string;
  /** Equal for types that can share a test. */
  identify(type: Type): unknown;
  /** The expression for a type's test, if another helper has it. */
  testElsewhere?(type: Type): string | undefined;
  /** The declaration of a routine, if another helper has its text. */
  declareRoutine?: (routine: Routine) => string;
}

/** What one helper declares. Each thing is written once, and only if something uses it. */
export class Scope {
  readonly linkage: Linkage;
  readonly #constants = new Map<string, string>();
  readonly #functions = new Map<unknown, { name: string; text: string }>();
  readonly #statements = new Set<string>();

  constructor(linkage: Linkage) {
    this.linkage = linkage;
  }

  get declarations(): string {
    const constants = [...this.#constants].map(([value, name]) => `${name}=${value}`).join();
    const functions = [...this.#functions.values()].map(({ text }) => text);
    return [constants && `const ${constants};`, ...this.#statements, ...functions].join("");
  }

  /** The type itself, at run time. */
  at(type: Type): string {
    const place = this.linkage.locate(type);
    return /^\w+$/.test(place) ? place : this.constant(place);
  }

  /** A call of one of the runtime's functions. */
  call(name: keyof Kit, ...args: string[]): string {
    return `${this.linkage.kit}.${name}(${args.join()})`;
  }

  isArray(v: string): string {
    return `${this.constant("globalThis.Array.isArray")}(${v})`;
  }

  /** A name for the value of an expression, which is evaluated when the helper first runs. */
  constant(value: string): string {
    const name = this.#constants.get(value) ?? `y${this.#constants.size}`;
    this.#constants.set(value, name);
    return name;
  }

  /** A key as it stands between square brackets. */
  key(key: Key): string {
    return typeof key === "string"
      ? literal(key)
      : this.constant(this.call("wellKnownSymbol", literal(symbolName(key))));
  }

  declare(statement: string): void {
    this.#statements.add(statement);
  }

  /** The name of a type's function. Its body may ask for it again. */
  define(type: Type, parameters: string, body: () => string): string {
    const identity = this.linkage.identify(type);
    const known = this.#functions.get(identity);
    if (known) return known.name;
    const made = { name: `p${this.#functions.size}`, text: "" };
    this.#functions.set(identity, made);
    made.text = `function ${made.name}(${parameters}){${body()}}`;
    return made.name;
  }

  /** An expression that leaves the verdict to the interpreter. */
  giveUp(): string {
    this.declare("function giveUp(){throw 0}");
    return "giveUp()";
  }
}
