import type { Literal } from "../../runtime/core/format.js";
import type { Key, Member, Type } from "../../runtime/core/type.js";
import { literal } from "./literal.js";
import { isRecursive } from "./reach.js";
import type { Writer } from "./writer.js";

// A union whose arms are told apart by one member, such as `kind`, is looked up by that member.

/** With fewer arms than this, trying each is as quick as a look-up. */
const FEWEST_ARMS = 10;

export interface Tagged {
  key: Key;
  /** The arms that require each value of the tag. */
  arms: Map<Literal, Type[]>;
  /** The arms that have no such tag. */
  others: Type[];
  /** Without `strictNullChecks`, a tag may also be `null` or `undefined`. */
  isLoose: boolean;
}

function tagsOf(arm: Type): Member[] {
  return arm.kind === "object" && !arm.brand
    ? arm.members.filter(({ type, optional }) => type.kind === "literal" && !optional)
    : [];
}

/** The arms of a union by the tag that tells the most of them apart, if that is worth a look-up. */
export function findTagged(all: Type[]): Tagged | undefined {
  if (all.length < FEWEST_ARMS) return undefined;
  const byKey = new Map<Key, Omit<Tagged, "others">>();
  for (const arm of all) {
    for (const { key, type } of tagsOf(arm)) {
      const tagged = byKey.get(key) ?? { key, arms: new Map<Literal, Type[]>(), isLoose: false };
      byKey.set(key, tagged);
      tagged.isLoose ||= !!type.loose;
      for (const value of type.kind === "literal" ? type.values : [])
        tagged.arms.set(value, [...(tagged.arms.get(value) ?? []), arm]);
    }
  }
  const [best] = [...byKey.values()].sort((a, b) => b.arms.size - a.arms.size);
  const others = all.filter((arm) => !tagsOf(arm).some(({ key }) => key === best?.key));
  return best && all.length - others.length >= FEWEST_ARMS ? { ...best, others } : undefined;
}

/** The body of the predicate that tries the arms for the value's tag. */
export function taggedBody(union: Type, { key, arms, isLoose }: Tagged, writer: Writer): string {
  const { scope } = writer;
  const testOf = (some: Type[]): string => {
    const [only, second] = some;
    if (only && !second) return writer.testFunction(only);
    return `function(v,d){return ${some.map((arm) => writer.test(arm, "v", "d")).join("||")}}`;
  };
  const entries = [...arms].map(([value, some]) => `[${literal(value)},${testOf(some)}]`);
  const table = scope.constant(`new globalThis.Map([${entries.join()}])`);
  const unlessLoose = isLoose ? `if(x==null)${scope.giveUp()};` : "";
  return `if(v==null)return false;x=v[${scope.key(key)}];${unlessLoose}x=${table}.get(x);return x!==void 0&&x(${isRecursive(union) ? "v,d" : "v"})`;
}
