import { shallowVerdict } from "../core/fits.js";
import type { OfKind, Type } from "../core/type.js";
import { withFields } from "./define.js";
import type { Fields } from "./define.js";
import { unknown } from "./keyword.js";
import { eachSuspect, findNearest } from "./nearest.js";

function verdictOfArms(this: Type & { of: Type[] }, value: unknown): boolean | undefined {
  let isOpen = false;
  const accepts = (arm: Type): boolean | undefined => {
    const verdict = shallowVerdict(value, arm);
    isOpen ||= verdict === undefined;
    return verdict;
  };
  // To read a member of a Proxy may change it, so the arms that are known by a sample of their members come last.
  const isSampled = (arm: Type): boolean => "sample" in arm;
  const isAccepted =
    this.of.some((arm) => !isSampled(arm) && accepts(arm)) || this.of.some((arm) => isSampled(arm) && accepts(arm));
  return isAccepted || (isOpen && undefined);
}

function withConstraints(this: OfKind<"union" | "intersection">, print: (type: Type) => string): Type {
  const [constraint] = this.of;
  return this.gap === "generic" && this.name && constraint
    ? { ...this, name: `${this.name} extends ${print(constraint)}` }
    : { ...this, of: this.of.map((arm) => arm.withConstraints?.(print) ?? arm) };
}

export function union(of: Type[], fields?: Fields): Type {
  return withFields(
    { kind: "union", of, shallowVerdict: verdictOfArms, findNearest, eachSuspect, withConstraints },
    fields,
  );
}

/** A type parameter, which is checked as its constraint. */
export function generic(name: string, constraint = unknown): Type {
  return union([constraint], { name, gap: "generic" });
}

/** One type for a value that may fit any of several. */
export function anyOf(types: Type[]): Type {
  const [first] = types;
  return first && types.every((type) => type === first) ? first : union([...new Set(types)]);
}
