import { isObject } from "../../../../../runtime/check/values.js";
import { armsOf, isPromise } from "../../../../../runtime/descriptor/type.js";
import type { Type } from "../../../../../runtime/descriptor/type.js";
import { originalOf } from "../../../../../runtime/enforce/layers.js";
import type { Observer } from "../../../../../runtime/enforce/session.js";
import type { ContractError } from "../../../../../runtime/errors.js";
import { identityOf, summaryOf } from "./violations.js";
import { nameMembers } from "../../run/members.js";
import type { Journal } from "./journal.js";
import { captureStack, placeIn } from "./place.js";

/** Writes down the calls and violations of one target, whose type is `root`. */
export function createObserver(journal: Journal, target: number, root: Type): Observer {
  const names = nameMembers(root);
  /** Objects that were made with wrong arguments, or given some. What they hand back may be just those. */
  const misused = new WeakSet<object>();
  const misuse = (value: unknown): unknown => isObject(value) && misused.add(value);

  const note = (path: string, error: ContractError, isExcused: boolean, start?: object): void => {
    const identity = identityOf(error, names.keys);
    journal(`violation ${target} ${path} ${isExcused} ${identity}`, () => {
      const place = placeIn(start ?? captureStack());
      const { blame } = error;
      return { kind: "violation", target, path, blame, isExcused, identity, message: summaryOf(error), place };
    });
  };

  return {
    violation: (owner, error) => note(names.pathOf(owner, error.member), error, false),
    call({ boundary, member, signatures }, receiver, proceed) {
      const path = names.pathOf(boundary.type, member);
      journal(`call ${target} ${path}`, () => ({ kind: "call", target, path }));
      // When a promise settles, the caller is no longer on the stack.
      const start = signatures.some(({ returns }) => armsOf(returns).some(isPromise)) ? captureStack() : undefined;
      const isInstance = isObject(receiver) && !names.isStatic(boundary.type);
      let hasWrongArguments = false;
      const result = proceed((error) => {
        if (error.blame === "caller") {
          hasWrongArguments = true;
          if (isInstance) misuse(receiver);
          note(path, error, false, start);
        } else if (!hasWrongArguments) note(path, error, isInstance && misused.has(receiver), start);
      });
      if (hasWrongArguments || (isInstance && misused.has(receiver))) misuse(originalOf(result));
      return result;
    },
  };
}
