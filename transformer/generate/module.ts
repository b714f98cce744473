import { Helpers } from "../emit/helpers.js";
import { isPlainName } from "../emit/literal.js";
import { emitTable } from "../emit/table.js";
import type { Need } from "./sites.js";
import { printSnapshot } from "./snapshot.js";
import type { Detail } from "./snapshot.js";

/** The first line, by which the module is told from a file of the user's. */
export const HEADING = "// Written by `quacks generate`. Commit this file, and do not edit it.";

const LONGEST_NAME = 40;

/** The module of one package's shapes. */
export class ShapesModule {
  readonly #helpers = new Helpers();
  /** By content, the name under which a shape is exported. */
  readonly #names = new Map<string, string>();
  readonly #taken = new Set<string>();
  readonly #statements: string[] = [];

  get isEmpty(): boolean {
    return !this.#names.size;
  }

  /** Gives the name of the function that returns the shape. Without a `detail`, its result fits any call. */
  add(need: Need, detail: Detail | undefined): string {
    const { descriptor, inputs, isFast, isDeep } = need;
    const use = isFast ? { hasCalls: true, isDeep, isTable: true } : undefined;
    const helper = emitTable({ descriptor, inputs: inputs.length, use }, this.#helpers);
    const plain = nameFor(need);
    const content = `${helper} ${detail} ${plain}`;
    const known = this.#names.get(content);
    if (known) return known;

    let name = plain;
    for (let count = 2; this.#taken.has(name); count++) name = `${plain}${count}`;
    this.#taken.add(name);
    this.#names.set(content, name);
    const parameters = inputs.map((_, at) => `input${at}`);
    const signature = `(${parameters.map((each) => `${each}: unknown`).join(", ")}): ${detail ? `Shape<TypeOf${name}>` : "never"}`;
    this.#statements.push(
      ...(detail ? printSnapshot(descriptor, detail, `TypeOf${name}`) : []),
      // Under its exported name, a function could hide a global such as `Object`.
      `function shapeOf${name}${signature} { return ${helper}(${parameters.join(", ")}); }`,
      `export { shapeOf${name} as ${name} };`,
    );
    return name;
  }

  /** The shapes are JavaScript, so only the types of the exports are for the compiler. */
  print(): string {
    const statements = [...this.#statements, ...this.#helpers.finish().map(({ text }) => text)];
    return [
      HEADING,
      "/* eslint-disable */",
      "// @ts-nocheck",
      ...['import type { Shape } from "quacks";', ...statements].map((text) => `// prettier-ignore\n${text}`),
      "",
    ].join("\n");
  }
}

/** `Repo<User>[]` gives `RepoUserList`. */
function nameFor({ written, descriptor }: Need): string {
  const text = written?.startsWith("{") ? "" : (written ?? descriptor[0]?.name ?? "");
  const words = text.replaceAll("[]", " list ").split(/[^A-Za-z0-9]+/);
  const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  return isPlainName(name) ? name.slice(0, LONGEST_NAME) : "Unnamed";
}
