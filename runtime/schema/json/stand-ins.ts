// A string has a `length`, and any value but `null` fits `{}`. These are the JSON values other than objects that fit
// an object type.

import { fits } from "../../core/fits.js";
import { joinPath } from "../../core/print.js";
import { armsOf, isData, isRequired } from "../../core/queries.js";
import type { Member, ObjectType, Type } from "../../core/type.js";
import { canHold } from "../../kinds/record.js";
import { isMetBy } from "./objects.js";
import { either, positions, toItem } from "./parts.js";
import type { JsonSchema, SchemaParts, Site } from "./parts.js";
import { ANY, ASTRAL, characterClass, NONE } from "./patterns.js";

/** Higher than this, a numeric key is an id rather than a position, and no list is expected to reach it. */
const LAST_POSITION = 255;

/** The pattern that counts UTF-16 units grows exponentially, so beyond this a character counts as one. */
const MOST_UNITS = 8;

type Range = [from: number, to: number];

/** For a schema of a type that such a value may fit. */
export const standIns: SchemaParts = { convertStandIns };

function convertStandIns(type: ObjectType, members: Member[], site: Site): JsonSchema[] {
  // What arrives as JSON or text is an object only if it is written as one.
  if (site.isStrict || (site.mode.from && isData(type))) return [];
  const { indexes = [] } = type;
  const admits = (value: unknown, judged: Member[]): boolean =>
    indexes.every((index) => canHold(value, index)) && judged.every((member) => isMetBy(value, member));
  const length = members.find(({ key }) => key === "length");
  const placed = new Map(members.filter(isPosition).map((member) => [Number(member.key), member]));
  const named = members.filter((member) => member !== length && !isPosition(member));
  const item = indexes.find(({ keys }) => keys.kind === "number")?.type;
  const slots = Array.from({ length: Math.max(-1, ...placed.keys()) + 1 }, (_, at) => placed.get(at)?.type ?? item);
  const least = Math.max(0, ...[...placed].map(([at, member]) => (isRequired(member) ? at + 1 : 0)));
  const sized = (make: (lengths: Range[]) => JsonSchema): JsonSchema[] => {
    const lengths = lengthsOf(length?.type, least);
    return lengths.length ? [make(lengths)] : [];
  };
  const items = (): JsonSchema => {
    const first = slots.map((slot, at) => (slot ? site.convert(slot, (path) => joinPath(path, at), true) : {}));
    return first.length || item ? positions(first, item ? site.convert(item, toItem, true) : true, site) : {};
  };
  return [
    ...(admits([], named) ? sized((lengths) => ({ type: "array", ...items(), ...bounds(lengths, "Items") })) : []),
    ...(admits("", named) ? sized((lengths) => ({ type: "string", ...characters(lengths, slots, item) })) : []),
    ...[0, false].filter((value) => admits(value, members)).map((value) => ({ type: typeof value })),
  ];
}

function bounds(lengths: Range[], unit: "Items" | "Length"): JsonSchema {
  return either(
    lengths.map(([from, to]) => ({
      ...(from > 0 && { [`min${unit}`]: from }),
      ...(to < Infinity && { [`max${unit}`]: to }),
    })),
  );
}

/** JSON Schema counts characters, where `length` and positions count an emoji as two. */
function characters(lengths: Range[], slots: (Type | undefined)[], item: Type | undefined): JsonSchema {
  const others = characterClass(item);
  const classes = slots.map(characterClass);
  const horizon = Math.max(slots.length, ...lengths.flat().filter(Number.isFinite));
  if (!horizon || horizon > MOST_UNITS) {
    const pattern = classes.reduceRight((tail, first) => `(?:${first}${tail})?`, `${others}*`);
    return { ...(pattern !== `${ANY}*` && { pattern: `^${pattern}$` }), ...bounds(lengths, "Length") };
  }
  const takesHalf = (at: number): boolean => [slots[at] ?? item].every((type) => !type || fits("\ud800", type));
  const restFrom = (at: number): string => {
    const mayEnd = lengths.some(([from, to]) => from <= at && at <= to);
    if (at > horizon) return mayEnd ? `${others}*` : NONE;
    const ways = [
      `(?![${ASTRAL}])${classes[at] ?? others}${restFrom(at + 1)}`,
      ...(takesHalf(at) && takesHalf(at + 1) ? [`[${ASTRAL}]${restFrom(at + 2)}`] : []),
    ];
    return `(?:${ways.join("|")})${mayEnd ? "?" : ""}`;
  };
  return { pattern: `^${restFrom(0)}$` };
}

function isPosition({ key }: Member): boolean {
  return typeof key === "string" && /^(0|[1-9]\d*)$/.test(key) && Number(key) <= LAST_POSITION;
}

/** The ranges of lengths, from `least` up, that fit a type. The verdict changes only at a number that the type names. */
function lengthsOf(type: Type | undefined, least: number): Range[] {
  const arms = type ? armsOf(type) : [];
  const constraints = arms.flatMap((arm) => arm.constraints ?? []);
  // No keyword asks for a length that is a multiple of 5. The type is of use all the same, for objects.
  if (
    arms.some(({ kind }) => kind === "bits") ||
    constraints.some(({ multipleOf = 1 }) => !Number.isInteger(1 / multipleOf))
  )
    return [];
  const named = [
    ...arms.flatMap((arm) => (arm.kind === "literal" ? arm.values : [])),
    ...constraints.flatMap((each) => Object.values<unknown>({ ...each })),
  ];
  const edges = named.flatMap((edge) => (typeof edge === "number" ? [Math.floor(edge), Math.floor(edge) + 1] : []));
  const starts = [...new Set([least, ...edges.filter((edge) => edge > least)])].sort((a, b) => a - b);
  const ranges: Range[] = [];
  starts.forEach((start, index) => {
    if (type && !fits(start, type)) return;
    const from = ranges.at(-1)?.[1] === start - 1 ? ranges.pop()?.[0] : undefined;
    ranges.push([from ?? start, (starts[index + 1] ?? Infinity) - 1]);
  });
  return ranges;
}
