import { fits } from "../../../runtime/core/fits.js";
import type { Literal } from "../../../runtime/core/format.js";
import { isRequired } from "../../../runtime/core/queries.js";
import type { ObjectType, Type } from "../../../runtime/core/type.js";
import { fingerprint, planList } from "../../../runtime/solve/lists.js";
import { scalarsOf } from "../../../runtime/solve/scalars.js";
import { findPlainest, fixedDecisions } from "../../../runtime/solve/search.js";
import type { Build } from "../../../runtime/solve/search.js";

const DEEPEST = 5;

const ANYTHING: Type = { kind: "number" };

/** Up to `count` different values of a type that JSON can hold, the plainest first. */
export function plainValues(type: Type, count: number, depth = 0): unknown[] {
  if (depth > DEEPEST) return [];
  const build = scalarsOf(type, (value) => fits(value, type));
  if (build) return plainScalars(build, count);
  switch (type.kind) {
    case "any":
    case "unknown":
      return plainValues(ANYTHING, count);
    case "null":
      return [null];
    case "boolean":
      return [false, true].slice(0, count);
    case "union":
      return different(type.of.flatMap((arm) => plainValues(arm, count, depth))).slice(0, count);
    case "array":
    case "tuple":
      return plainLists(type, count, depth + 1);
    case "object":
      return plainRecords(type, count, depth + 1).filter((record) => fits(record, type));
    default:
      return [];
  }
}

function different<T>(values: T[]): T[] {
  return [...new Map(values.map((value) => [fingerprint(value), value])).values()];
}

function plainScalars(build: Build<Literal>, count: number): Literal[] {
  const plainest = findPlainest(build);
  if (!plainest) return [];
  const values = new Set([plainest.value]);
  // Counting up in the last decision gives 1, 2, 3 and "a", "b", "c".
  const { decisions } = plainest;
  for (let step = 1; values.size < count && step <= count; step++) {
    let at = 0;
    const value = build((most) => {
      if (most <= 0) return 0;
      return Math.min(most, (decisions[at++] ?? 0) + (at === decisions.length ? step : 0));
    });
    if (value !== undefined) values.add(value);
  }
  const decide = fixedDecisions();
  for (let misses = 0; values.size < count && misses < 100 + 20 * values.size; misses++) {
    const value = build(decide);
    if (value !== undefined) values.add(value);
  }
  return [...values];
}

/** The first `count` ways to take one value from each column. */
function combinations<T>(columns: T[][], count: number): T[][] {
  const total = columns.reduce((product, column) => product * column.length, 1);
  return Array.from({ length: Math.min(count, total) }, (_, row) => {
    let left = row;
    return columns.flatMap((column) => {
      const at = left % column.length;
      left = Math.floor(left / column.length);
      return column.slice(at, at + 1);
    });
  });
}

/** Different objects of a type, without the members that JSON cannot hold. */
export function plainRecords(type: ObjectType, count: number, depth = 0): object[] {
  if (type.brand ?? type.holds ?? type.calls ?? type.constructs) return [];
  let variety = 1;
  const members = [...type.members.filter((each) => !each.optional), ...type.members.filter((each) => each.optional)];
  const columns = members.flatMap((member) => {
    const { key } = member;
    if (typeof key !== "string" || (variety >= count && !isRequired(member))) return [];
    const values = plainValues(member.type, Math.ceil(count / variety), depth);
    const entries = [...(member.optional ? [[]] : []), ...values.map((value) => [[key, value] as const])];
    variety *= entries.length || 1;
    return entries.length ? [entries] : [];
  });
  return combinations(columns, count).map((entries) => Object.fromEntries(entries.flat()));
}

function plainLists(type: Type, count: number, depth: number): unknown[][] {
  const plan = planList(type);
  const lists: unknown[][] = [];
  for (let more = 0; plan && lists.length < count && more < 5; more++) {
    const length = plan.lengths((most) => Math.min(most, more));
    if (length === undefined || length === lists.at(-1)?.length) break;
    const types = Array.from({ length }, (_, at) => plan.itemAt(at, length));
    const wanted = plan.isUnique ? length + count - 1 : count;
    const pools = new Map([...new Set(types)].map((item) => [item, plainValues(item, wanted, depth)]));
    const columns = types.map((item) => pools.get(item) ?? []);
    const made = plan.isUnique
      ? Array.from({ length: count }, (_, skipped) => withoutRepeats(columns, skipped))
      : combinations(columns, count);
    lists.push(...made.filter((list) => list.length === length && fits(list, type)));
  }
  return different(lists).slice(0, count);
}

/** From each column, the first value that no earlier column gave. */
function withoutRepeats(columns: unknown[][], skipped: number): unknown[] {
  const taken = new Map<string, unknown>();
  const places = new Map<unknown[], number>();
  for (const column of columns) {
    let at = places.get(column) ?? skipped;
    while (at < column.length && taken.has(fingerprint(column[at]))) at++;
    if (at < column.length) taken.set(fingerprint(column[at]), column[at]);
    places.set(column, at);
  }
  return [...taken.values()];
}
