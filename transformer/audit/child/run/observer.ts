import { printKey } from "../../../../runtime/core/print.js";
import { armsOf, isPromise } from "../../../../runtime/core/queries.js";
import type { Type } from "../../../../runtime/core/type.js";
import { isObject } from "../../../../runtime/core/values.js";
import { originalOf } from "../../../../runtime/enforce/layers.js";
import type { Observer } from "../../../../runtime/enforce/session.js";
import { nameMembers } from "../../members.js";
import type { Event } from "../../run/plan.js";
import type { Journal } from "./journal.js";
import { captureStack, placesIn } from "./place.js";
import { faultOf, identityOf } from "./violations.js";
import type { Fault } from "./violations.js";

/** Writes down the calls and violations of one target, whose type is `root`. */
export function createObserver(journal: Journal<Event>, target: number, root: Type): Observer {
  const names = nameMembers(root);
  /** Objects that were made with wrong arguments, or given some. What they hand back may be just those. */
  const misused = new WeakSet<object>();
  const misuse = (value: unknown): unknown => isObject(value) && misused.add(value);

  const note = (path: string, fault: Fault, followsMisuse: boolean, start?: object): void => {
    const identity = identityOf(fault, names.keys);
    journal(`violation ${target} ${path} ${followsMisuse} ${identity}`, () => {
      const place = placesIn(start ?? captureStack())[0];
      const { blame, message } = fault;
      return { kind: "violation", target, path, blame, followsMisuse, identity, message, place };
    });
  };

  return {
    violation: (owner, error) => note(names.pathOf(owner, error.member), faultOf(error), false),
    call({ boundary, member, signatures, path: crossing }, receiver, proceed) {
      const path = names.pathOf(boundary.type, member);
      journal(`call ${target} ${path}`, () => ({ kind: "call", target, path }));
      // When a promise settles, the caller is no longer on the stack.
      const start = signatures.some(({ returns }) => armsOf(returns).some(isPromise)) ? captureStack() : undefined;
      const isInstance = isObject(receiver) && !names.isStatic(boundary.type);
      // Bundlers and Vitest put exports behind getters, which should not show.
      const prefix = crossing === printKey(member) ? `${crossing}.` : "";
      let hasWrongArguments = false;
      const result = proceed((error) => {
        if (error.blame === "caller") {
          hasWrongArguments = true;
          if (isInstance) misuse(receiver);
          note(path, faultOf(error, prefix), false, start);
        } else if (!hasWrongArguments) note(path, faultOf(error, prefix), isInstance && misused.has(receiver), start);
      });
      if (hasWrongArguments || (isInstance && misused.has(receiver))) misuse(originalOf(result));
      return result;
    },
  };
}
