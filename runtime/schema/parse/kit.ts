import type { ObjectType, Type } from "../../core/type.js";
import { put } from "../../core/values.js";
import { build } from "./build.js";
import { timeOf } from "./dates.js";
import type { FormOf, ParseOptions } from "./form.js";
import { defaultOf } from "./objects.js";
import type { MemberForm } from "./objects.js";

/** What the code that is emitted for a parser may use. It is part of the format. Each function throws where it cannot accept. */
export interface ParserKit {
  /** Parses a part that has no code of its own. */
  part(value: unknown, type: Type): unknown;
  date(value: unknown, type: Type): unknown;
  /** Gives `made` what a member that is left out has to have. */
  fill(made: object, owner: Type, place: number): void;
  /** Where undeclared members are refused, sees that `made` has every key of `value`. */
  compare: ((value: object, made: object) => void) | undefined;
}

export function refuse(): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- it is always caught, and an error's stack is slow to take
  throw 0;
}

export function kitOf(part: ParserKit["part"], formOf: FormOf, { from, unknownKeys }: ParseOptions): ParserKit {
  const date: ParserKit["date"] = (value, type) => {
    const time = typeof value === "string" ? timeOf(value) : NaN;
    return Number.isNaN(time) ? part(value, type) : new Date(time);
  };
  return {
    part,
    date: from ? date : part,
    fill(made, owner, place) {
      // The emitter spells out only the object types whose forms have a member in each place.
      const member = (formOf(owner) as ObjectType).members[place] as MemberForm;
      if (!member.optional) refuse();
      if (member.fallback !== undefined)
        put(
          made,
          member.key,
          build((builder) => defaultOf(member, builder)),
        );
    },
    compare:
      unknownKeys !== "reject"
        ? undefined
        : (value, made) => Object.keys(value).every((key) => Object.hasOwn(made, key)) || refuse(),
  };
}
