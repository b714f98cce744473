import { contractOf } from "../contract/contract.js";
import { mapWhenAwaited } from "../contract/promise.js";
import { checkSettled, promisedBy } from "../contract/settled.js";
import type { ObjectType } from "../core/type.js";
import { boundaryFor } from "./deep.js";
import type { ViewOptions } from "./options.js";
import { ViewRecord } from "./record.js";
import type { ViewParts } from "./record.js";

/** A promise as `T` is checked when it is awaited, and not before: nobody may be there to hear of a rejection. */
export function checkedPromise(
  promise: object,
  type: ObjectType,
  options: ViewOptions | undefined,
  parts: ViewParts,
): object {
  const record = new ViewRecord(promise, type, parts, options);
  const contract = contractOf(boundaryFor(record), { key: "", type });
  const promised = promisedBy(contract, type, promise);
  if (!promised) return promise;
  const settle = (value: unknown): unknown => checkSettled(contract, [], promised, value, settle);
  return (record.view = mapWhenAwaited(promise, settle));
}
