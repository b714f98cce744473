// quacks/schema with the packages that it is meant for. test/cases/schema.test.ts has its behaviour.
import assert from "node:assert/strict";
import { test } from "node:test";
import { App, NODE_TYPES, ok, tsconfig } from "../support/app.js";

const TYPES = `import { schema } from "quacks/schema";
  export interface Order { code: string; lines: { "unit.price": number; /** @minimum 1 */ count: number }[] }
  export const order = schema<Order>();
  export const good = { code: "a", lines: [{ "unit.price": 2, count: 3 }] };
  export const bad: any = { code: "a", lines: [...good.lines, { "unit.price": "2", count: 0 }] };
  export type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;`;

const SPEC = `import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
  import { order, type Order, type Same } from "./order.js";
  order satisfies StandardSchemaV1<Order, Order> & StandardJSONSchemaV1<Order, Order>;
  true satisfies Same<StandardSchemaV1.InferInput<typeof order>, Order>;
  true satisfies Same<StandardSchemaV1.InferOutput<typeof order>, Order>;
  true satisfies Same<StandardJSONSchemaV1.InferOutput<typeof order>, Order>;
  // @ts-expect-error
  order satisfies StandardSchemaV1<string>;
  declare const options: StandardSchemaV1.Options & StandardJSONSchemaV1.Options;
  order["~standard"].validate(1, options);
  order["~standard"].jsonSchema.output(options);`;

const TRPC = `import { initTRPC, StandardSchemaV1Error, type inferRouterInputs } from "@trpc/server";
  import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
  import { bad, good, order, type Order, type Same } from "./order.js";
  const t = initTRPC.create({
    errorFormatter: ({ shape, error: { cause } }) => ({ ...shape, issues: cause instanceof StandardSchemaV1Error && cause.issues }),
  });
  const router = t.router({
    place: t.procedure.input(order).mutation(({ input }) => {
      true satisfies Same<typeof input, Order>;
      return input.lines[0].count;
    }),
  });
  true satisfies Same<inferRouterInputs<typeof router>["place"], Order>;
  for (const body of [good, bad]) {
    const headers = { "content-type": "application/json" };
    const req = new Request("http://localhost/trpc/place", { method: "POST", headers, body: JSON.stringify(body) });
    const response = await fetchRequestHandler({ endpoint: "/trpc", req, router });
    const { result, error }: any = await response.json();
    console.log(JSON.stringify([response.status, result?.data ?? error.issues]));
  }`;

const HONO = `import { sValidator } from "@hono/standard-validator";
  import { Hono } from "hono";
  import { bad, good, order, type Order, type Same } from "./order.js";
  const app = new Hono().post("/", sValidator("json", order), (context) => {
    const input = context.req.valid("json");
    true satisfies Same<typeof input, Order>;
    return context.json({ count: input.lines[0].count });
  });
  for (const body of [good, bad]) {
    const headers = { "content-type": "application/json" };
    const response = await app.request("/", { method: "POST", headers, body: JSON.stringify(body) });
    const { count, error }: any = await response.json();
    console.log(JSON.stringify([response.status, count ?? error]));
  }`;

const app = new App({
  tools: ["@standard-schema/spec", "@trpc/server", "hono", "@hono/standard-validator"],
  files: {
    "tsconfig.json": tsconfig({
      ...NODE_TYPES,
      exactOptionalPropertyTypes: true,
      plugins: [{ transform: "quacks/transformer", constraints: true }],
    }),
    "src/order.ts": TYPES,
    "src/spec.ts": SPEC,
    "src/trpc.ts": TRPC,
    "src/hono.ts": HONO,
    "src/required.cts": `import { schema } from "quacks/schema"; console.log(schema<1>()["~standard"].validate(1));`,
  },
});

test("the types meet the specification, and tRPC and Hono infer them", () => void ok(app.quacks(["build"])));

for (const name of ["trpc", "hono"]) {
  test(`${name} answers a bad request with the paths`, () => {
    const lines = ok(app.node([`out/${name}.js`])).split("\n");
    const [accepted, [status, [price, count]]] = lines.map((line) => JSON.parse(line));
    assert.deepEqual([accepted, status], [[200, 3], 400]);
    assert.deepEqual(price, { message: "Expected number, received string", path: ["lines", 1, "unit.price"] });
    assert.deepEqual(count, { message: "Must be at least 1 (minimum)", path: ["lines", 1, "count"] });
  });
}

test("it works by require", () => {
  assert.equal(ok(app.node(["--no-experimental-require-module", "out/required.cjs"])), "{ value: 1 }");
});
