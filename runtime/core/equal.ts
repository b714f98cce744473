import type { Type } from "./type.js";

/** Fields that say how a type is spelt or compiled, not what it is. So do its functions, which are its rules. */
const INCIDENTAL = /^(name|description|annotations|from|declared|plainest|nominal|loose|weak|steps|countsSteps)$/;

const verdicts = /* @__PURE__ */ new WeakMap<Type, WeakMap<Type, boolean>>();

/** Whether two types are one. Each file holds its own copy of a type, so identity cannot tell. */
export function sameType(a: Type, b: Type): boolean {
  return a === b || remember(verdicts, a, b, sameStructure);
}

/** Asks `decide` once for a pair. While it runs the answer is yes, which ends cycles. */
export function remember(
  table: WeakMap<Type, WeakMap<Type, boolean>>,
  a: Type,
  b: Type,
  decide: (a: Type, b: Type) => boolean,
): boolean {
  let row = table.get(a);
  if (!row) table.set(a, (row = new WeakMap()));
  if (!row.has(b)) row.set(b, true).set(b, decide(a, b));
  return row.get(b) === true;
}

function sameStructure(first: Type, second: Type): boolean {
  const pairs: [unknown, unknown][] = [[first, second]];
  const seen = new Map<object, Set<object>>();
  for (const [a, b] of pairs) {
    if (a === b || typeof (a ?? b) === "function") continue;
    if (!a || !b || typeof a !== "object" || typeof b !== "object") return false;
    const partners = seen.get(a) ?? new Set();
    if (partners.has(b)) continue;
    seen.set(a, partners.add(b));
    for (const field in { ...a, ...b }) {
      if (!INCIDENTAL.test(field)) pairs.push([Reflect.get(a, field), Reflect.get(b, field)]);
    }
  }
  return true;
}
