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
    // Given the whole schema, tRPC calls its parse method, whose own error is then the cause.
    parse: t.procedure.input(order).mutation(({ input }) => input.code),
    place: t.procedure.input({ "~standard": order["~standard"] }).mutation(({ input }) => {
      true satisfies Same<typeof input, Order>;
      return input.lines[0].count;
    }),
  });
  true satisfies Same<inferRouterInputs<typeof router>["place"], Order>;
  true satisfies Same<inferRouterInputs<typeof router>["parse"], Order>;
  const caller = t.createCallerFactory(router)({});
  const refusal = await caller.parse(bad).catch(({ code, cause }) => [code, cause.name, cause.issues.length]);
  console.log(JSON.stringify([await caller.parse(good), refusal]));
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

const OPEN_API = `import { Hono } from "hono";
  import { describeRoute, generateSpecs, resolver, validator } from "hono-openapi";
  import { schema } from "quacks/schema";
  interface Folder { name: string; made: Date; folders: Folder[] }
  interface Remark { text: string; replies: Remark[] }
  const folder = schema<Folder>({ from: "json" });
  const content = { "application/json": { schema: resolver(schema<{ at: Date; remarks: Remark[] }>(), { io: "output" }) } };
  const app = new Hono().post(
    "/folders",
    describeRoute({ responses: { 200: { description: "What was said.", content } } }),
    validator("query", schema<{ /** @integer\n@default 20 */ limit: number }>({ from: "text" })),
    validator("json", folder),
    (context) => context.json([context.req.valid("json").made.getUTCFullYear(), context.req.valid("query").limit]),
  );
  const body = JSON.stringify({ name: "a", made: "2027-01-02T03:04:05Z", folders: [] });
  const response = await app.request("/folders", { method: "POST", headers: { "content-type": "application/json" }, body });
  console.log(JSON.stringify({ answer: await response.json(), document: await generateSpecs(app) }));`;

const FORM = `import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
  import { bad, good, order } from "./order.js";
  const resolve = standardSchemaResolver(order);
  const options = { fields: {}, shouldUseNativeValidation: false };
  console.log(JSON.stringify([await resolve(good, undefined, options), await resolve(bad, undefined, options)]));`;

const STRICT = `import { toStrictJsonSchema } from "openai/lib/transform";
  import { schema, type SchemaShape } from "quacks/schema";
  /** A part of a plan. */
  interface Task {
    /** @minLength 1 */ title: string;
    /** @default 1 */ rank: number;
    due?: Date;
    /** @uniqueItems */ tags?: string[];
    size?: { length: number };
    how: { by: "hand"; tool?: never } | { by: "machine"; tool: string };
    /** What comes first. */ after?: Task;
    parts: Task[];
  }
  // Only quacks/tools declares the option, and passes every part as a generic function does.
  const strictly = <T>(_shape?: SchemaShape<T>) => schema<T>({ from: "json", strict: true } as {});
  const made = strictly<Task>()["~standard"].jsonSchema;
  const written = ["draft-07", "draft-2020-12"].map((target) => made.input({ target }));
  console.log(JSON.stringify([written, written.map((each) => toStrictJsonSchema(each))]));`;

const BOUNDS = `import { schema } from "quacks/schema";
  interface Share { /** @exclusiveMinimum 0\n@exclusiveMaximum 1 */ part: number | null }
  console.log(JSON.stringify(schema<Share>()["~standard"].jsonSchema.input({ target: "openapi-3.0" }).properties));`;

const app = new App({
  tools: [
    "@standard-schema/spec",
    "@trpc/server",
    "hono",
    "@hono/standard-validator",
    "hono-openapi",
    "@hookform/resolvers",
    "openai",
  ],
  files: {
    "tsconfig.json": tsconfig({
      ...NODE_TYPES,
      skipLibCheck: true,
      exactOptionalPropertyTypes: true,
      plugins: [{ transform: "quacks/transformer", constraints: true }],
    }),
    "src/order.ts": TYPES,
    "src/spec.ts": SPEC,
    "src/trpc.ts": TRPC,
    "src/hono.ts": HONO,
    "src/open-api.ts": OPEN_API,
    "src/form.ts": FORM,
    "src/strict.ts": STRICT,
    "src/bounds.ts": BOUNDS,
    "src/required.cts": `import { schema } from "quacks/schema"; console.log(schema<1>()["~standard"].validate(1));`,
  },
});

test("the types meet the specification, and tRPC and Hono infer them", () => void ok(app.quacks(["build"])));

for (const name of ["trpc", "hono"]) {
  test(`${name} answers a bad request with the paths`, () => {
    const lines = ok(app.node([`out/${name}.js`]))
      .split("\n")
      .slice(-2);
    const [accepted, [status, [price, count]]] = lines.map((line) => JSON.parse(line));
    assert.deepEqual([accepted, status], [[200, 3], 400]);
    assert.deepEqual(price, { message: "Expected number, received string", path: ["lines", 1, "unit.price"] });
    assert.deepEqual(count, { message: "Must be at least 1 (minimum)", path: ["lines", 1, "count"] });
  });
}

test("tRPC refuses a bad input through `parse`, with the mismatches in the cause", () => {
  const [first] = ok(app.node(["out/trpc.js"])).split("\n");
  assert.deepEqual(JSON.parse(first), ["a", ["BAD_REQUEST", "CoercionError", 2]]);
});

test("hono-openapi makes one document of a Date, a default and two recursive types", () => {
  const { answer, document } = JSON.parse(ok(app.node(["out/open-api.js"])));
  assert.deepEqual(answer, [2027, 20]);
  const { parameters, requestBody, responses } = document.paths["/folders"].post;
  const [{ name, required, schema }] = parameters;
  assert.deepEqual([name, !!required, schema], ["limit", false, { type: "integer", default: 20 }]);
  const [sent, given] = [requestBody, responses[200]].map(
    ({ content }) => content["application/json"].schema.properties,
  );
  const dateTime = { type: "string", format: "date-time" };
  assert.deepEqual([sent.made, given.at], [dateTime, dateTime]);
  const { Folder, Remark, ...others } = document.components.schemas;
  assert.deepEqual(others, {});
  assert.deepEqual(
    [sent.folders, Folder.properties.folders, given.remarks, Remark.properties.replies].map(({ items }) => items.$ref),
    ["Folder", "Folder", "Remark", "Remark"].map((type) => `#/components/schemas/${type}`),
  );
});

test("react-hook-form gets the values, or a message for each field", () => {
  const [accepted, refused] = JSON.parse(ok(app.node(["out/form.js"])));
  assert.deepEqual([accepted.values.code, accepted.errors], ["a", {}]);
  assert.equal(refused.errors.lines[1].count.message, "Must be at least 1 (minimum)");
});

test("OpenAI's own rewriting for strict mode finds nothing to change", () => {
  const [written, rewritten] = JSON.parse(ok(app.node(["out/strict.js"])));
  assert.deepEqual(rewritten, written);
});

test("OpenAPI 3.0 has exclusive bounds as booleans", () => {
  const bounds = { minimum: 0, exclusiveMinimum: true, maximum: 1, exclusiveMaximum: true };
  assert.deepEqual(JSON.parse(ok(app.node(["out/bounds.js"]))), {
    part: { type: "number", nullable: true, ...bounds },
  });
});

test("it works by require", () => {
  assert.equal(ok(app.node(["--no-experimental-require-module", "out/required.cjs"])), "{ value: 1 }");
});
