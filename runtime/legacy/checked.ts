import type { CheckedParts } from "../checked/boundary.js";
import { interpretedEntry, kitsFor } from "../checked/index.js";
import type { CheckedKit } from "../checked/index.js";
import { asyncResults, promiseResults } from "../checked/promises.js";
import { joinParts } from "../contract/contract.js";
import { everyCallPart } from "../contract/every-part.js";
import { listOf } from "../contract/resume.js";
import type { EmittedShape } from "../core/shape.js";
import type { Callable } from "../core/values.js";
import { load } from "../tables/load.js";

// The entry point `quacks/checked`, which the `@checked` functions of format 2 import too.

export { onViolation } from "../checked/handler.js";

/** The first of its types has the function's signatures. */
interface CheckedShape extends EmittedShape {
  name: string;
  owner: string;
  isAsync?: true;
}

/**
 * Makes the check of one `@checked` function's arguments. It is for code that was compiled to format 2, and of no use
 * by hand.
 *
 * @example
 * const leave = checked(() => shape, helper)(width, height);
 * return leave(width * height);
 */
export function checked(makeShape: () => CheckedShape, helper: unknown): Callable {
  const shape = makeShape();
  const type = load(shape, helper);
  const parts = joinParts<CheckedParts>([everyCallPart, shape.isAsync ? asyncResults : promiseResults]);
  const kitFrom = kitsFor(type, shape.name, shape.owner, parts);
  const throughHelper = kitFrom(helper);
  const kit: CheckedKit = {
    ...throughHelper,
    enter(receiver, given) {
      const args = listOf(given);
      // Once the check has taken its helper's place, it gets the helper's last argument too.
      const isDirect = args.at(-1) === checked && !!args.pop();
      return (isDirect ? kitFrom(enter) : throughHelper).enter(receiver, args);
    },
  };
  const enter: Callable = type.enters?.(kit) ?? interpretedEntry(kit);
  return enter;
}
