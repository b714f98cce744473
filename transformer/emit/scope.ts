import type { Key, Type } from "../../runtime/core/type.js";
import { literal } from "./literal.js";

/** What one shape's `fast` function declares. Each thing is written once, and only if something uses it. */
export class Scope {
  readonly #places: Map<Type, number>;
  readonly #constants = new Map<string, string>();
  readonly #functions = new Map<Type, string>();
  readonly #statements = new Set<string>();

  constructor(types: Type[]) {
    this.#places = new Map(types.map((type, index) => [type, index]));
  }

  get declarations(): string {
    const constants = [...this.#constants].map(([value, name]) => `,${name}=${value}`);
    return [`const isArray=k.isArray${constants.join("")};`, ...this.#statements, ...this.#functions.values()].join("");
  }

  indexOf(type: Type): number {
    return this.#places.get(type) ?? -1;
  }

  /** The type itself, at run time. */
  at(type: Type): string {
    return `t[${this.indexOf(type)}]`;
  }

  /** A name for the value of an expression, which is evaluated when the shape is loaded. */
  constant(value: string): string {
    const name = this.#constants.get(value) ?? `y${this.#constants.size}`;
    this.#constants.set(value, name);
    return name;
  }

  /** A key as it stands between square brackets. */
  key(key: Key): string {
    if (typeof key === "string") return literal(key);
    return this.constant(`k.symbol(${literal(key.description?.replace(/^(Symbol|nodejs)\./, ""))})`);
  }

  declare(statement: string): void {
    this.#statements.add(statement);
  }

  /** The name of a type's function. Its body may ask for it again. */
  define(type: Type, parameters: string, body: () => string): string {
    const name = `p${this.indexOf(type)}`;
    if (!this.#functions.has(type)) {
      this.#functions.set(type, "");
      this.#functions.set(type, `function ${name}(${parameters}){${body()}}`);
    }
    return name;
  }

  /** An expression that leaves the verdict to the interpreter. */
  giveUp(): string {
    this.declare("function giveUp(){throw 0}");
    return "giveUp()";
  }
}
