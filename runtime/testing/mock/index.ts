import type { DeepMembers, Members } from "../../adapt/options.js";
import { thrownAt } from "../../core/errors.js";
import type { Finding } from "../../core/findings.js";
import { coercionError } from "../../core/messages.js";
import { printType } from "../../core/print.js";
import { armsOf } from "../../core/queries.js";
import { kindOf } from "../../core/received.js";
import { optionsIn } from "../../core/shape.js";
import type { EveryMethod, Shape, ShapeFor } from "../../core/shape.js";
import type { Type } from "../../core/type.js";
import { isObject } from "../../core/values.js";
import { load } from "../../tables/load.js";
import { createMock } from "./create.js";
import { adopt, mockFrom } from "./given.js";
import { isBuiltInValue, outlineOf } from "./kinds.js";
import { fill } from "./missing.js";
import { settingsFrom } from "./options.js";
import type { MockOptions } from "./options.js";
import type { Place } from "./place.js";

export type { DeepMembers, MockOptions };
export { callsOf } from "./calls.js";

/**
 * The second arm gives a literal its `this`, and lets a function's own members be given without the function.
 * The third is for a type such as `Date`, whose `valueOf` conflicts with the one that every literal inherits.
 */
type MockMembers<T> =
  | DeepMembers<T>
  | ([keyof T] extends [never] ? never : Members<T>)
  | ("valueOf" extends keyof T ? Members<Omit<T, "valueOf">> : never);

/**
 * A whole `T` from any of its members. Its calls are recorded, and they and their results are checked.
 *
 * @example
 * const store = mock<Store>({ size: () => 3 }, { spy: vi.fn });
 * vi.mocked(store.get).mockResolvedValue("ada");
 */
export function mock<T>(
  members?: MockMembers<NoInfer<T>>,
  options?: MockOptions | Shape<T>,
  shape?: ShapeFor<T, EveryMethod>,
): T {
  const type = load(shape ?? options, mock);
  const settings = settingsFrom(optionsIn(options), mock);
  const place: Place = {
    settings,
    create: createMock,
    underWay: new Map(),
    unlisted: new Map(),
    path: "",
    lineage: [],
  };
  const findings: Finding[] = [];
  const made = make(members, type, place, findings);
  if (findings.length) throw thrownAt(mock, coercionError(members, printType(type), findings));
  // What was given has been checked, and the rest was made to fit.
  return made as T;
}

function make(members: unknown, type: Type, place: Place, findings: Finding[]): unknown {
  const hasOutline = armsOf(type).some((arm) => outlineOf(arm));
  if (members === undefined && (!hasOutline || (isBuiltInValue(type) && !place.settings.spy))) return fill(type, place);
  if (hasOutline && members !== undefined && !isObject(members) && armsOf(type).length === 1)
    throw thrownAt(mock, new TypeError(`The members of a mock must be an object, and are ${kindOf(members)}.`));
  const given = members === undefined ? {} : members;
  const made = isObject(given) && !Array.isArray(given) && mockFrom(given, type, place, findings);
  return made || adopt(given, type, place, findings);
}
