// Checks what a method gave, and makes JSON values of it.

import { mayBeVoid, armsOf } from "../core/queries.js";
import type { Signature, Type } from "../core/type.js";
import { createParser } from "../schema/parse/index.js";
import type { Parsed } from "../schema/parse/index.js";
import { withRules } from "../tables/rules.js";
import { toJsonValue } from "./json-values.js";
import { isNothing, resultArmsOf } from "./methods.js";

export interface Output {
  /** What the results of `write` fit once they are parsed. It is absent where the method gives nothing. */
  type: Type | undefined;
  /** The result without its undeclared members, as JSON values. Paths start at the result. */
  write(result: unknown): Parsed;
}

export function outputOf(signature: Signature): Output {
  const arms = resultArmsOf(signature);
  const strip = createParser(unionOf(arms), { unknownKeys: "strip" });
  if (arms.every(isNothing)) {
    // As in TypeScript, a method that is declared `void` may give anything, and nobody gets to see it.
    return { type: undefined, write: (result) => strip(arms.some(mayBeVoid) ? undefined : result) };
  }
  const present = arms.filter((arm) => !isNothing(arm));
  // JSON has no `undefined`, and MCP wants a result wherever there is an output schema.
  const needsNull = present.length < arms.length && !present.flatMap(armsOf).some(({ kind }) => kind === "null");
  const type = unionOf(needsNull ? [...present, withRules({ kind: "null" })] : present);
  const readBack = createParser(type, { from: "json" });
  return {
    type,
    write(result) {
      const stripped = strip(result);
      const written = stripped.findings ? stripped : toJsonValue(stripped.value);
      if (written.findings) return written;
      // JSON has `null` for an `undefined` in a list, which the output schema may not allow.
      const { findings } = readBack(written.value);
      return findings ? { findings } : written;
    },
  };
}

function unionOf(arms: Type[]): Type {
  const [only, second] = arms;
  return only && !second ? only : withRules({ kind: "union", of: arms });
}
