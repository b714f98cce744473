import { hasMember, isThenable } from "../core/reflect.js";
import type { ObjectType } from "../core/type.js";
import { withCondition } from "./object.js";
import type { RuledObject } from "./object.js";

/** Whether a value is a primitive, list, promise or function that has none of a type's members. */
export function isOtherKind(value: unknown, { members }: ObjectType): boolean {
  const isOrdinary = typeof value === "object" && !Array.isArray(value) && !isThenable(value);
  return !isOrdinary && !members.some(({ key }) => hasMember(value, key));
}

/** The rules of a type whose members are all optional. As the compiler does, it refuses a value of another kind. */
export function weak(type: RuledObject): RuledObject {
  return withCondition({ ...type, weak: true }, (value, self) =>
    self.weak && isOtherKind(value, self) ? false : undefined,
  );
}
