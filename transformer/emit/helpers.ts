import { createHash } from "node:crypto";

/** The name under which a file imports `RUNTIME_MODULE`. A namespace keeps its name in every module format. */
export const RUNTIME = "__q";
export const RUNTIME_MODULE = "quacks/format-3";

/**
 * A function declaration for the end of a file. Being hoisted, it is there however early it is called. It is named by a
 * hash of its content, so two that have one name are the same function.
 */
export interface Helper {
  name: string;
  text: string;
  /** The names of the helpers that it calls. */
  needs: string[];
}

/** Enough letters of a hash that two contents will not meet in one program. */
export function hashOf(text: string): string {
  return createHash("sha1").update(text).digest("base64url").slice(0, 8).replaceAll("-", "_");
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

/** The helpers of one file. Each is written once, and only if something refers to it. */
export class Helpers {
  readonly #written = new Map<string, Helper>();
  /** Helpers are written in turn, since a chain of types may be longer than the call stack allows. */
  readonly #waiting = new Map<string, () => string>();
  /** What the text that is being written has referred to. */
  #needs = new Set<string>();

  /** Gives back the name of a helper, and has `write` make its text later if it is new. */
  refer(name: string, write: () => string): string {
    this.#needs.add(name);
    if (!this.#written.has(name)) this.#waiting.set(name, write);
    return name;
  }

  /** Adds a helper for a call site, and gives its name. `content` is what `declare` makes a function of. */
  add(content: () => string, declare: (name: string, content: string) => string): string {
    this.#needs = new Set();
    const text = content();
    const name = `__quacks_${hashOf(declare("", text))}`;
    this.#written.set(name, { name, text: declare(name, text), needs: [...this.#needs] });
    return name;
  }

  /** Adds a helper that makes a value on first use. It then gives way to a constant, which an engine folds into the call site. */
  addConstant(write: () => { statements: string; value: string }): string {
    const content = (): string => {
      const { statements, value } = write();
      return `${statements}const m=${value};`;
    };
    return this.add(content, (name, text) => `function ${name}(){"use strict";${text}${name}=()=>m;return m}`);
  }

  finish(): Helper[] {
    for (const [name, write] of this.#waiting) {
      const helper: Helper = { name, text: "", needs: [] };
      this.#written.set(name, helper);
      this.#needs = new Set();
      helper.text = write();
      helper.needs = [...this.#needs].filter((each) => each !== name);
    }
    this.#waiting.clear();
    return [...this.#written.values()];
  }
}
