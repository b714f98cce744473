// Each library parses an order: it drops undeclared members, and makes a Date of each RFC 3339 text. Prints, as JSON, the
// nanoseconds of a call for each.
import assert from "node:assert/strict";
import { schema } from "quacks/schema";
import * as v from "valibot";
import { z } from "zod";
import { takeTurns } from "./turns.js";

interface Order {
  id: number;
  placed: Date;
  tags: string[];
  ship: { zip: string; city: string };
  lines: { sku: string; count: number; due: Date }[];
}

const zodDate = z.iso.datetime({ offset: true }).transform((text) => new Date(text));
const valibotDate = v.pipe(v.string(), v.isoTimestamp(), v.toDate());

const standards = [
  schema<Order>({ from: "json" }),
  z.compile(
    z.object({
      id: z.number(),
      placed: zodDate,
      tags: z.array(z.string()),
      ship: z.object({ zip: z.string(), city: z.string() }),
      lines: z.array(z.object({ sku: z.string(), count: z.number(), due: zodDate })),
    }),
    { strict: true },
  ),
  v.object({
    id: v.number(),
    placed: valibotDate,
    tags: v.array(v.string()),
    ship: v.object({ zip: v.string(), city: v.string() }),
    lines: v.array(v.object({ sku: v.string(), count: v.number(), due: valibotDate })),
  }),
].map((each): { validate(value: unknown): object } => each["~standard"]);

const LINES = process.argv[2] === "large" ? 100 : 2;
/** A server parses a body that it has just read, so the bodies together are kept small enough for the processor's cache. */
const BODIES = Math.ceil(800 / LINES);

function makeOrder(id: number, more = {}): Order {
  const placed = new Date(Date.UTC(2027, 0, id));
  const lines = Array.from({ length: LINES }, (_, count) => ({
    sku: "s",
    count,
    due: placed,
    ...more,
  }));
  return { id, placed, tags: ["a", "b"], ship: { zip: "1", city: "c" }, lines, ...more };
}

const bodies: unknown[] = Array.from({ length: BODIES }, (_, id) =>
  JSON.parse(JSON.stringify(makeOrder(id, { role: "admin" }))),
);
// The last results are kept, so that the engine has to make them. To keep all would mostly time the collector.
const results: object[] = [];

function round({ validate }: (typeof standards)[number]): number {
  const start = performance.now();
  for (let index = 0; index < bodies.length; index++) results[index % 8] = validate(bodies[index]);
  return ((performance.now() - start) * 1e6) / bodies.length;
}

for (const standard of standards) {
  round(standard);
  assert.deepEqual(Reflect.get(results[7], "value"), makeOrder(BODIES - 1));
  assert.ok(Reflect.get(standard.validate({ ...Object(bodies[0]), placed: "soon" }), "issues"));
}

console.log(JSON.stringify(takeTurns(standards, round)));
