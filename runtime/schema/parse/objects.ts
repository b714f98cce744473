import { fits } from "../../core/fits.js";
import { armsOf, isRequired } from "../../core/queries.js";
import { ownKeys, ownProperty } from "../../core/reflect.js";
import type { Key, Member, ObjectType, Type } from "../../core/type.js";
import { peek, put } from "../../core/values.js";
import { coversKey } from "../../kinds/record.js";
import { formFrom } from "./form.js";
import type { Builder, Form, FormOf, ParseOptions } from "./form.js";

// The form of an object type: its members, their defaults, its index signatures, and the keys that it does not declare.

/** The type of a member that is refused for not being declared. */
const UNDECLARED: Type = { kind: "object", members: [], name: "no member of this name", shallowVerdict: () => false };

export interface MemberForm extends Member {
  type: Form;
  /** The values that mean that it is left out. */
  absences: unknown[];
  /** Its default as JSON, if it has one that fits. */
  fallback?: string;
}

function takesText(type: Type): boolean {
  const arms = armsOf(type).flatMap((arm) => (arm.kind === "array" ? armsOf(arm.type) : arm));
  return arms.some((arm) => arm.kind === "string" || fits("", arm));
}

function memberForm(member: Member, formOf: FormOf, { from, strict }: ParseOptions): MemberForm {
  const { type } = member;
  const mayBeLeftOut = !isRequired(member) || member.annotations?.default !== undefined;
  const absences = [
    ...(from === "text" && !takesText(type) ? [""] : []),
    ...(strict && mayBeLeftOut && !fits(null, type) ? [null] : []),
  ];
  return { ...member, type: formOf(type), optional: !isRequired(member) || undefined, absences };
}

/** Gives each member its default. It has to wait until every form is whole, since a default must fit. */
export function addDefaults(members: MemberForm[]): void {
  for (const member of members) {
    const text = member.annotations?.default;
    if (text !== undefined && fits(JSON.parse(text), member.type))
      Object.assign(member, { fallback: text, optional: true });
  }
}

/** What a value has for a member. What every object inherits, such as `constructor`, is not taken for one. */
function read(value: unknown, { key, absences }: MemberForm): unknown {
  const part = key in {} && !ownProperty(value, key) ? undefined : peek(value, key);
  return absences.includes(part) ? undefined : part;
}

/** As an assignment, but `__proto__` is a key like any other. */
function store(target: object, key: Key, value: unknown): void {
  if (key !== "__proto__") put(target, key, value);
  else Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** What a member that is left out is given. A default that leads back to its own member is used only once. */
export function defaultOf(member: MemberForm, builder: Builder): unknown {
  if (member.fallback === undefined || builder.defaults.includes(member)) return undefined;
  return builder.make(JSON.parse(member.fallback), member.type, [...builder.defaults, member]);
}

export function objectForm(type: ObjectType, formOf: FormOf, options: ParseOptions, all: MemberForm[]): Form {
  const { from, unknownKeys } = options;
  const members = type.members
    .filter(({ writeOnly }) => !writeOnly)
    .map((member) => memberForm(member, formOf, options));
  for (const member of members) all.push(member);
  const indexes = type.indexes?.map((index) => ({ ...index, type: formOf(index.type) }));
  const declared = new Set(members.map(({ key }) => key));
  const otherKeys = (value: unknown): Key[] =>
    indexes || unknownKeys !== "strip" ? ownKeys(value).filter((key) => !declared.has(key)) : [];
  const formsAt = (key: Key): Form[] =>
    (indexes ?? []).filter((index) => coversKey(index, key)).map((index) => index.type);

  const rules: Type = {
    kind: "object",
    members,
    indexes,
    // What arrives as JSON or text is an object only if it is written as one.
    shallowVerdict: (value) =>
      (from ? typeof value === "object" && !!value && !Array.isArray(value) : type.shallowVerdict?.(value) !== false) &&
      undefined,
    eachPart: (value, visit) =>
      members.every((member) => {
        const part = read(value, member);
        return (part === undefined && member.optional) || visit(part, member.type, member.key, member);
      }) &&
      otherKeys(value).every((key) => {
        const forms: Type[] = formsAt(key);
        if (!forms.length && unknownKeys === "reject" && typeof key === "string") forms.push(UNDECLARED);
        return forms.every((form) => visit(peek(value, key), form, key));
      }),
  };

  return formFrom(type, rules, (value, builder) => {
    // A string has a `length`, and so may fit where nothing is converted.
    if (typeof value !== "object" || Array.isArray(value)) return value;
    const made = {};
    builder.later(() => {
      for (const member of members) {
        const part = read(value, member);
        const given = part === undefined ? defaultOf(member, builder) : builder.make(part, member.type);
        if (given !== undefined) store(made, member.key, given);
      }
      for (const key of otherKeys(value)) {
        const [form] = formsAt(key);
        if (form ?? unknownKeys === "keep")
          store(made, key, form ? builder.make(peek(value, key), form) : peek(value, key));
      }
    });
    return made;
  });
}
