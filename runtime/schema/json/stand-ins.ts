// A string has a `length`, and any value but `null` has members that are all optional. These are the JSON values
// other than objects that fit an object type.

import { fits } from "../../check/fits.js";
import { canHold } from "../../check/rules.js";
import { peek } from "../../check/values.js";
import { joinPath } from "../../descriptor/print.js";
import { armsOf, isRequired } from "../../descriptor/type.js";
import type { Member, ObjectType, Type } from "../../descriptor/type.js";
import { either, positions, toItem } from "./parts.js";
import type { JsonSchema, Site } from "./parts.js";
import { ANY, characterClass } from "./patterns.js";

/** Higher than this, a numeric key is an id rather than a position, and no list is expected to reach it. */
const LAST_POSITION = 255;

/** Whether what a value has under a member's key, if only by inheritance, will do. */
export function isMetBy(value: unknown, member: Member): boolean {
  const part = peek(value, member.key);
  return part === undefined ? !isRequired(member) : fits(part, member.type);
}

export function standIns({ indexes = [] }: ObjectType, members: Member[], site: Site): JsonSchema[] {
  const admits = (value: unknown, judged: Member[]): boolean =>
    indexes.every((index) => canHold(value, index)) && judged.every((member) => isMetBy(value, member));
  const length = members.find(({ key }) => key === "length");
  const placed = new Map(members.filter(isPosition).map((member) => [Number(member.key), member]));
  const named = members.filter((member) => member !== length && !isPosition(member));
  const item = indexes.find(({ keys }) => keys.kind === "number")?.type;
  const slots = Array.from({ length: Math.max(-1, ...placed.keys()) + 1 }, (_, at) => placed.get(at)?.type ?? item);
  const least = Math.max(0, ...[...placed].map(([at, member]) => (isRequired(member) ? at + 1 : 0)));
  const sized = (type: string, unit: string, contents: () => JsonSchema): JsonSchema[] => {
    const ranges = lengthsOf(length?.type, least, site).map(([from, to]) => ({
      ...(from > 0 && { [`min${unit}`]: from }),
      ...(to < Infinity && { [`max${unit}`]: to }),
    }));
    return ranges.length ? [{ type, ...contents(), ...either(ranges) }] : [];
  };
  const characters = (): JsonSchema => {
    const others = `${characterClass(item)}*`;
    const pattern = slots.reduceRight((tail, slot) => `(?:${characterClass(slot)}${tail})?`, others);
    return pattern === `${ANY}*` ? {} : { pattern: `^${pattern}$` };
  };
  const items = (): JsonSchema => {
    const first = slots.map((slot, at) => (slot ? site.convert(slot, (path) => joinPath(path, at), true) : {}));
    return first.length || item ? positions(first, item ? site.convert(item, toItem, true) : true, site) : {};
  };
  return [
    ...(admits([], named) ? sized("array", "Items", items) : []),
    ...(admits("", named) ? sized("string", "Length", characters) : []),
    ...[0, false].filter((value) => admits(value, members)).map((value) => ({ type: typeof value })),
  ];
}

function isPosition({ key }: Member): boolean {
  return typeof key === "string" && /^(0|[1-9]\d*)$/.test(key) && Number(key) <= LAST_POSITION;
}

/** The ranges of lengths, from `least` up, that fit a type. The verdict changes only at a number that the type names. */
function lengthsOf(type: Type | undefined, least: number, site: Site): [from: number, to: number][] {
  const named = (type ? armsOf(type) : []).flatMap((arm): unknown[] => {
    const constraints = arm.constraints ?? [];
    if (arm.kind === "bits" || constraints.some(({ multipleOf = 1 }) => !Number.isInteger(1 / multipleOf)))
      site.refuse("would let in lists of lengths that JSON Schema cannot express", (path) => joinPath(path, "length"));
    return [
      ...(arm.kind === "literal" ? arm.values : []),
      ...constraints.flatMap((each) => Object.values<unknown>({ ...each })),
    ];
  });
  const edges = named.flatMap((edge) => (typeof edge === "number" ? [Math.floor(edge), Math.floor(edge) + 1] : []));
  const starts = [...new Set([least, ...edges.filter((edge) => edge > least)])].sort((a, b) => a - b);
  const ranges: [number, number][] = [];
  starts.forEach((start, index) => {
    if (type && !fits(start, type)) return;
    const from = ranges.at(-1)?.[1] === start - 1 ? ranges.pop()?.[0] : undefined;
    ranges.push([from ?? start, (starts[index + 1] ?? Infinity) - 1]);
  });
  return ranges;
}
