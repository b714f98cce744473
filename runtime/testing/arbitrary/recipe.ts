import { boxed } from "../../core/values.js";
import { quote } from "../../core/print.js";
import type { Key, Type } from "../../core/type.js";

/**
 * How to make a value, and the code that makes the same. What is generated and shrunk is a recipe, so
 * each use gets a fresh value, whatever was done to the last.
 */
export interface Recipe {
  make(scene: Scene): unknown;
  print(scene: Scene): string;
}

/** Where a value is made. */
export interface Scene {
  /** The objects under way, for types that must contain themselves. */
  enclosing?: Map<Type, object>;
  /** The path of the part under way. */
  path?: string;
  /** What to use in place of a primitive. */
  swap?(value: unknown): unknown;
  /** Hears of each call of a function that was made. */
  onCall?(type: Type, args: unknown[], path: string): void;
  /** What each function has returned, in order. */
  answers?: Map<Recipe, Recipe[]>;
  /** A function's result is being printed. */
  isAnswer?: boolean;
  /** The values that steps have left, and their names in code. */
  earlier?: { valueOf(id: string): unknown; nameOf(id: string): string };
}

/** No value can be made here. It is no `Error`, since it is thrown often and needs no stack. */
export class Unmakeable {
  constructor(
    readonly type: Type,
    readonly path: string,
    readonly reason: string,
  ) {}
}

export function refuse(type: Type, path: string, reason: string): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- see `Unmakeable`
  throw new Unmakeable(type, path, reason);
}

export function printPrimitive(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "symbol") return Object.is(value, -0) ? "-0" : String(value);
  const key = Symbol.keyFor(value);
  // Any other symbol here is a member's key, and so one of the language's own.
  return key === undefined ? String(value.description) : `Symbol.for(${quote(key)})`;
}

export function isIdentifier(key: PropertyKey): key is string {
  return typeof key === "string" && /^[a-z_$][\w$]*$/i.test(key);
}

export function plain(value: unknown): Recipe {
  const make = (scene: Scene): unknown => (scene.swap ? scene.swap(value) : value);
  return { make, print: (scene) => printPrimitive(make(scene)) };
}

export function built(
  parts: Recipe[],
  make: (values: unknown[]) => unknown,
  print: (codes: string[]) => string,
): Recipe {
  return {
    make: (scene) => make(parts.map((part) => part.make(scene))),
    print: (scene) => print(parts.map((part) => part.print(scene))),
  };
}

export function list(items: Recipe[]): Recipe {
  return built(
    items,
    (values) => values,
    (codes) => `[${codes.join(", ")}]`,
  );
}

/** The first part, with the properties of the others. */
export function merged(parts: Recipe[]): Recipe {
  return built(
    parts,
    ([base, ...others]) => Object.assign(boxed(base), ...others) as unknown,
    (codes) => `Object.assign(${codes.join(", ")})`,
  );
}

export type Entry = [Key, Recipe];

/** An object of `type`, or `base` with the entries added. */
export function record(type: Type, entries: Entry[], base?: Recipe): Recipe {
  return {
    make(scene) {
      const object = boxed(base?.make(scene));
      const enclosing = new Map(scene.enclosing).set(type, object);
      for (const [key, recipe] of entries) {
        const path = scene.path === undefined ? undefined : scene.path + printAccess(key);
        const value = recipe.make({ ...scene, enclosing, path });
        Reflect.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
      }
      return object;
    },
    print(scene) {
      const fields = entries.map(([key, recipe]) => `${printField(key)}: ${recipe.print(scene)}`).join(", ");
      if (!fields) return base?.print(scene) ?? "{}";
      return base ? `Object.assign(${base.print(scene)}, { ${fields} })` : `{ ${fields} }`;
    },
  };
}

function printField(key: Key): string {
  // Written any other way, `__proto__` would set the prototype.
  if (typeof key === "symbol" || key === "__proto__") return `[${printPrimitive(key)}]`;
  return isIdentifier(key) ? key : quote(key);
}

/** `.size`, or `["content-type"]`. */
export function printAccess(key: PropertyKey): string {
  return isIdentifier(key) ? `.${key}` : `[${printPrimitive(key)}]`;
}
