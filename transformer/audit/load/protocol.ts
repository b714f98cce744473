import type { Descriptor, StoredKey } from "../../../runtime/core/format.js";
import type { Entry } from "../types.js";

/** What an outline adds to an object type. Each of its members has an `id` too. */
export interface OutlineOf<Key = StoredKey> {
  /** Every declared name, hidden ones too. It is absent where any name will do. */
  names?: string[] | undefined;
  /** It is a module or a namespace. */
  hasExports?: true | undefined;
  /** Of a class's instances. */
  prototypeMethods?: { key: Key; id: string }[] | undefined;
}

export interface Task {
  /** An entry with no outline has been compared already, and is loaded only for what it adds to the others. */
  entries: (Entry & { outline?: Descriptor | undefined })[];
}

export interface Difference {
  path: string;
  kind: "missing" | "type" | "undeclared" | "unreadable";
  message: string;
  /** The declared member that it is about, or the nearest around it. */
  id?: string | undefined;
  /** A class lacks it, so its heirs may too. */
  isInherited?: boolean;
  method?: Method;
}

/** One that a prototype lacks. */
export interface Method {
  name: string;
  /** The path of its class. */
  owner: string;
  /** The code of each constructor that an instance passes through. */
  constructors: string[];
}

/** `index` is a place in the task. */
export type Message = { index: number } & (
  | { kind: "loading" | "comparing" }
  | { kind: "threw"; reason: string }
  | { kind: "compared"; differences: Difference[] }
);
