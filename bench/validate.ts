// Each library's Standard Schema on one kind of body. Prints, as JSON, the nanoseconds of a call for each.
import assert from "node:assert/strict";
import { type } from "arktype";
import { schema } from "quacks/schema";
import typia from "typia";
import type { tags } from "typia";
import { z } from "zod";
import { takeTurns } from "./turns.js";

interface Order {
  id: number;
  tags: string[];
  ship: { zip: string; city: string };
  lines: { sku: string; count: number }[];
}

interface Server {
  /** @pattern ^[a-z]+$ */
  name: string;
  /**
   * @minimum 1
   * @maximum 65535
   */
  port: number;
  /** @maxItems 8 */
  tags: string[];
}

interface TaggedServer {
  name: string & tags.Pattern<"^[a-z]+$">;
  port: number & tags.Minimum<1> & tags.Maximum<65535>;
  tags: string[] & tags.MaxItems<8>;
}

interface Standard {
  "~standard": { validate(value: unknown): object };
}

const SCHEMAS: Record<string, { order: Standard; server: Standard }> = {
  quacks: { order: schema<Order>(), server: schema<Server>() },
  typia: { order: typia.createValidate<Order>(), server: typia.createValidate<TaggedServer>() },
  zod: {
    order: z.compile(
      z.object({
        id: z.number(),
        tags: z.array(z.string()),
        ship: z.object({ zip: z.string(), city: z.string() }),
        lines: z.array(z.object({ sku: z.string(), count: z.number() })),
      }),
      { strict: true },
    ),
    server: z.compile(
      z.object({
        name: z.string().regex(/^[a-z]+$/),
        port: z.number().min(1).max(65535),
        tags: z.array(z.string()).max(8),
      }),
      { strict: true },
    ),
  },
  arktype: {
    order: type({
      id: "number",
      tags: "string[]",
      ship: { zip: "string", city: "string" },
      lines: type({ sku: "string", count: "number" }).array(),
    }),
    server: type({ name: /^[a-z]+$/, port: "1 <= number <= 65535", tags: "string[] <= 8" }),
  },
};

const [kind] = process.argv.slice(2);
const isServer = kind === "constrained";
const standards = Object.values(SCHEMAS).map(({ order, server }) => (isServer ? server : order)["~standard"]);

function makeBody(id: number): Order | Server {
  if (isServer) return { name: "pond", port: id + 1, tags: ["a", "b"] };
  const lines = Array.from({ length: kind === "large" ? 100 : 2 }, (_, count) => ({ sku: "s", count }));
  return { id, tags: ["a", "b"], ship: { zip: "1", city: "c" }, lines };
}

const bodies: unknown[] = Array.from({ length: 256 }, (_, id) => JSON.parse(JSON.stringify(makeBody(id))));
// The results are kept, so that the engine has to make them.
const results: object[] = [];

function round({ validate }: Standard["~standard"]): number {
  const start = performance.now();
  for (let index = 0; index < bodies.length; index++) results[index] = validate(bodies[index]);
  return ((performance.now() - start) * 1e6) / bodies.length;
}

for (const standard of standards) {
  round(standard);
  assert.deepEqual(results.at(-1), { value: bodies.at(-1) });
  assert.ok("issues" in standard.validate({ ...makeBody(0), ...(isServer ? { port: 0 } : { id: "" }) }));
}

console.log(JSON.stringify(takeTurns(standards, round)));
