import type { Casing, TemplateOf } from "../descriptor/format.js";
import type { Member, ObjectType, Type } from "../descriptor/type.js";

interface CheckFeatures {
  hasCasing(text: string, casing: Casing): boolean;
  matchesTemplate(text: string, type: TemplateOf<Type>, fits: (value: unknown, type: Type) => unknown): boolean;
  agrees: (value: unknown, type: Type) => boolean;
  contradictedBy?(value: unknown, member: Member, method: unknown): string | Type | undefined;
  isModifier?: (value: unknown, owner: ObjectType, member: Member) => boolean;
}

/**
 * The code that only some types need is reached through a table like this, so that a bundle can be without it.
 * `load.ts` fills it before a type is used, which is why it may be declared whole.
 */
export const checks = {} as CheckFeatures;
