import type { Descriptor } from "./format.js";
import type { Type } from "./type.js";

type Fields = Record<string, unknown>;

/** The fields of a node whose numbers are no references. */
export const DATA_FIELDS = /^(values|mask|index|constraints)$/;

export function wellKnownSymbol(name: string): symbol {
  // An engine without `Symbol.dispose` gets the key that the usual polyfills use.
  return (Reflect.get(Symbol, name) as symbol | undefined) ?? Symbol.for(`Symbol.${name}`);
}

/** Turns a stored table into types that refer to each other, with `inputs` in their places. */
export function link(descriptor: Descriptor, inputs: Type[] = []): Type[] {
  // The format makes this untyped copy safe: every number outside the `DATA_FIELDS` is a
  // reference, and every object with `symbol` is a key.
  const types = descriptor.map((node) => (node.kind === "input" && inputs[node.index]) || ({} as Type));
  const resolve = (stored: unknown, target: Fields = {}): unknown => {
    if (typeof stored === "number") return types[stored];
    if (typeof stored !== "object") return stored;
    if (Array.isArray(stored)) return stored.map((item) => resolve(item));
    const fields = stored as Fields;
    if (fields.symbol) return wellKnownSymbol(fields.symbol as string);
    for (const name in fields) target[name] = DATA_FIELDS.test(name) ? fields[name] : resolve(fields[name]);
    return target;
  };
  types.forEach((type, index) => inputs.includes(type) || resolve(descriptor[index], type as unknown as Fields));
  return types;
}
