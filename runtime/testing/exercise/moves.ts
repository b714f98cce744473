import { joinPath } from "../../core/print.js";
import { armsOf, isNullish, isPromise } from "../../core/queries.js";
import type { Element, Member, Signature, Type } from "../../core/type.js";
import { isFunction, peek } from "../../core/values.js";
import { literal } from "../../kinds/literal.js";
import { isGetter, isHandle } from "./seen-values.js";
import type { SeenValue } from "./seen-values.js";

/** Something that can be done with a thing. A call with no member is of the thing itself. */
export interface Move {
  kind: "call" | "new" | "read" | "await" | "iterate";
  target: SeenValue;
  member?: Member;
  signatures: Signature[];
  path: string;
}

/** The signatures of a member. Of a union of functions, it is not known which one is there. */
function callsOf(type: Type): Signature[] {
  const [only, other] = armsOf(type).filter((arm) => !isNullish(arm));
  return (only?.kind === "object" && !other && !only.constructs && only.calls) || [];
}

export function movesOn(target: SeenValue): Move[] {
  const { type, path, value, place } = target;
  if (isPromise(type)) return [{ kind: "await", target, signatures: [], path }];
  if (type.kind !== "object") return [];
  if (type.holds === "items") return [{ kind: "iterate", target, signatures: [], path }];
  const isSubject = !path && !place.keys.length;
  if (!isHandle(type) && !isSubject) return [];
  // A function that is a member is called on its owner.
  const isMember = typeof place.keys.at(-1) === "string" && !path.endsWith("[]") && !type.constructs;
  const own: Move[] = [
    { kind: "call", target, signatures: (!isMember && type.calls) || [], path },
    { kind: "new", target, signatures: type.creates ?? type.constructs ?? [], path },
  ];
  const members = type.members.flatMap((member): Move[] => {
    if (member.writeOnly) return [];
    const signatures = callsOf(member.type);
    const isCallable = signatures.length > 0 && (isGetter(value, member.key) || isFunction(peek(value, member.key)));
    return [{ kind: isCallable ? "call" : "read", target, member, signatures, path: joinPath(path, member.key) }];
  });
  return [...own.filter(({ signatures }) => signatures.length), ...members];
}

export function isCall({ kind }: Move): boolean {
  return kind === "call" || kind === "new";
}

/** Whether `skip` names a path: as a whole, or by its last names. Brackets need not be written. */
export function skips(skip: readonly string[], path: string): boolean {
  const bare = (text: string): string => `.${text.replace(/\(\)|\[\]/g, "")}`;
  return skip.some((entry) => entry === path || (!!entry && bare(path).endsWith(bare(entry))));
}

/** The lists of parameters to make arguments for: one for each key of a keyed signature. */
export function formsOf({ parameters, keyed }: Signature): Element[][] {
  if (!keyed) return [parameters];
  const cases = keyed.cases.flatMap(({ values, signature }) =>
    formsOf(signature).map((form) =>
      form.map((each, at): Element => (at === keyed.index ? { name: each.name, type: literal(values) } : each)),
    ),
  );
  return keyed.others === "open" ? [...cases, parameters] : cases;
}
