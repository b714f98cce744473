import type { Descriptor } from "./format.js";
import type { ObjectType, Type } from "./type.js";

type Fields = Record<string, unknown>;

const DATA = /^(values|mask|index|constraints)$/;

export function wellKnownSymbol(name: string): symbol {
  // An engine without `Symbol.dispose` gets the key that the usual polyfills use.
  return (Reflect.get(Symbol, name) as symbol | undefined) ?? Symbol.for(`Symbol.${name}`);
}

/** Turns a stored table into types that refer to each other, with `inputs` in their places. */
export function link(descriptor: Descriptor, inputs: Type[] = []): Type[] {
  // The format makes this untyped copy safe: every number outside the `DATA` fields is a
  // reference, and every object with `symbol` is a key.
  const types = descriptor.map((node) => (node.kind === "input" && inputs[node.index]) || ({} as Type));
  const resolve = (stored: unknown, target: Fields = {}): unknown => {
    if (typeof stored === "number") return types[stored];
    if (typeof stored !== "object") return stored;
    if (Array.isArray(stored)) return stored.map((item) => resolve(item));
    const fields = stored as Fields;
    if (fields.symbol) return wellKnownSymbol(fields.symbol as string);
    for (const name in fields) target[name] = DATA.test(name) ? fields[name] : resolve(fields[name]);
    return target;
  };
  const own = (type: Type): boolean => !inputs.includes(type);
  types.forEach((type, index) => own(type) && resolve(descriptor[index], type as unknown as Fields));
  if (inputs.length) types.filter(own).forEach(mergeObjects);
  return types;
}

/** `T & { close(): void }` needs one list of members to have a view, and only now is `T` known. */
function mergeObjects(type: Type): void {
  if (type.kind !== "intersection") return;
  const parts = type.of.filter((part): part is ObjectType => part.kind === "object" && !part.sample && !part.holds);
  if (parts.length < type.of.length) return;
  const all = parts.flatMap((part) => part.members);
  const members = [...new Map(all.map((member) => [member.key, member])).values()].map((member) => {
    const twins = all.filter(({ key }) => key === member.key);
    const of = twins.map((twin) => twin.type);
    return twins.length > 1
      ? { ...member, optional: twins.every((twin) => twin.optional), type: { kind: "intersection", of } }
      : member;
  });
  Object.assign(type, { kind: "object", of: undefined, members });
  if (parts.some((part) => part.nominal)) Reflect.set(type, "nominal", true);
  for (const list of ["calls", "constructs", "creates", "indexes"] as const) {
    if (parts.some((part) => part[list]))
      Reflect.set(
        type,
        list,
        parts.flatMap<unknown>((part) => part[list] ?? []),
      );
  }
}
