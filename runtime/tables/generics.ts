import type { EmittedShape } from "../core/shape.js";
import type { ObjectType, Type } from "../core/type.js";
import { intersection } from "../kinds/intersection.js";
import { addFastPath } from "./fast-path.js";
import { loadTable, withRules } from "./rules.js";

/** One step for each input of a generic shape, so that `Repo<Duck>` is linked once. */
interface Instances {
  type?: Type;
  next: WeakMap<object, Instances>;
}

const instances: Instances = { next: /* @__PURE__ */ new WeakMap() };

/** The type of a shape that has inputs. */
export function instantiate(shape: EmittedShape, inputs: Type[]): Type {
  let found = instances;
  for (const step of [shape.types, ...inputs]) {
    const next = found.next.get(step) ?? { next: new WeakMap() };
    found.next.set(step, next);
    found = next;
  }
  if (found.type) return found.type;
  const types = loadTable(shape.types, inputs);
  types.filter((type) => !inputs.includes(type)).forEach(mergeObjects);
  return (found.type = addFastPath(shape, types));
}

/** `T & { close(): void }` needs one list of members to have a view, and only now is `T` known. */
function mergeObjects(type: Type): void {
  if (type.kind !== "intersection") return;
  const parts = type.of.filter((part): part is ObjectType => part.kind === "object" && !part.sample && !part.holds);
  if (parts.length < type.of.length) {
    // Optional members only add to the other parts, so the value needs none of them.
    type.of = type.of.map((part) =>
      part.kind === "object" && part.weak ? { ...part, weak: undefined, test: undefined } : part,
    );
    return;
  }
  const all = parts.flatMap((part) => part.members);
  const members = [...new Map(all.map((member) => [member.key, member])).values()].map((member) => {
    const twins = all.filter(({ key }) => key === member.key);
    const of = twins.map((twin) => twin.type);
    return twins.length > 1
      ? { ...member, optional: twins.every((twin) => twin.optional), type: intersection(of) }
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
  Object.assign(type, withRules(type));
}
