import { contractError, findInArguments, WRONG_ARGUMENT, WRONG_RESULT } from "../contract/violation.js";
import { thrownAt } from "../core/errors.js";
import type { Side } from "../core/errors.js";
import type { Finding } from "../core/findings.js";
import { shallowVerdict } from "../core/fits.js";
import { hintFor } from "../core/hints.js";
import { cut, joinPath, LONGEST, printKey } from "../core/print.js";
import { signaturesOf } from "../core/queries.js";
import { kindOf } from "../core/received.js";
import type { Signature, Type } from "../core/type.js";
import type { Callable } from "../core/values.js";
import { whileChecking } from "../core/walked.js";
import { currentHandler } from "./handler.js";
import { interpretedEntry } from "./index.js";

// A checked function that takes and gives only primitives, such as `add(a: number, b: number): number`. A value is right
// or wrong as a whole, and a type's text is its keyword, so a bundle needs neither the search for a fault nor the printer.

function fits(value: unknown, type: Type): boolean {
  return !!shallowVerdict(value, type);
}

function find(value: unknown, type: Type, path: string): Finding[] {
  if (fits(value, type)) return [];
  return [{ path, reason: "type", expected: type.kind, received: kindOf(value), hint: hintFor(value, type, fits) }];
}

function printSignature(name: string, { parameters, returns }: Signature): string {
  const list = parameters.map(({ name, optional, type }) => `${name}${optional ? "?" : ""}: ${type.kind}`);
  return cut(`${printKey(name)}(${list.join(", ")}): ${returns.kind}`, LONGEST);
}

/** As `checked`, for such a function. */
export function checkedKeywords(type: Type, name: string, owner: string, makeEntry = interpretedEntry): Callable {
  // The compiler asks for this only where there is one signature.
  const signature = signaturesOf(type)[0] as Signature;
  const judge = (blame: Side, deed: string, findings: Finding[], entry: unknown): void => {
    if (!findings.length) return;
    const signatures = [printSignature(name, signature)];
    const error = contractError({ subject: joinPath(owner, name), member: name, blame, deed, findings, signatures });
    const handler = currentHandler();
    if (!handler) throw thrownAt(entry, error);
    handler(thrownAt(entry, error));
  };
  const finish = (result: unknown, entry: unknown): unknown => {
    if (signature.returns.kind !== "void")
      whileChecking(
        () => judge("implementation", WRONG_RESULT, find(result, signature.returns, "result"), entry),
        undefined,
      );
    return result;
  };
  const leave = (result: unknown): unknown => finish(result, leave);
  const enter: Callable = makeEntry({
    enter(_receiver, args) {
      whileChecking(() => judge("caller", WRONG_ARGUMENT, findInArguments(signature, args, find), enter), undefined);
      return leave;
    },
    leave: (_overload, result, _self, entry) => finish(result, entry),
  });
  return enter;
}
