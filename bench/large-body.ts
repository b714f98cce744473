// Parses one hostile body. Prints, as JSON, the milliseconds that took and the megabytes by which the heap grew.
import assert from "node:assert/strict";
import { schema } from "quacks/schema";

interface Remark {
  at?: Date;
  /** @uniqueItems */
  tagged?: Remark[];
  replies?: Remark[];
  votes?: Record<string, number[]>;
}

const [kind, megabytes] = process.argv.slice(2);
const size = Number(megabytes) * 2 ** 20;
const LEAF = '{"at":"2027-01-02T03:04:05Z"}';
const WRONG = '{"at":"the second of January"}';

function nested(key: string, end: string): string {
  const count = size / `{"${key}":[]}`.length;
  return `{"${key}":[`.repeat(count) + end + "]}".repeat(count);
}

const listed = (item: string): string => `{"replies":[${`${item},`.repeat(size / item.length)}${item}]}`;

const BODIES: Record<string, () => string> = {
  deep: () => nested("replies", LEAF),
  "deep and wrong": () => nested("replies", WRONG),
  wide: () => listed(LEAF),
  "wide and wrong": () => listed(WRONG),
  "one long key": () => JSON.stringify({ votes: { ["k".repeat(size)]: Array(100).fill("1") } }),
  "unique items": () => nested("tagged", LEAF),
};

const body: unknown = JSON.parse(BODIES[kind]());
const { validate } = schema<Remark>({ from: "json" })["~standard"];
const before = process.memoryUsage().heapUsed;
const start = performance.now();
const { issues } = validate(body);
console.log(JSON.stringify([performance.now() - start, (process.memoryUsage().heapUsed - before) / 2 ** 20]));
assert.equal(!!issues, /wrong|key/.test(kind));
assert.ok(JSON.stringify(issues ?? []).length < 2 * size);
