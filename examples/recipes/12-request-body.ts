// An interface as the schema of a request body. Hono takes it as it takes any Standard Schema.
import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { schema } from "quacks/schema";

interface Order {
  /** What the customer sees. */
  code: string;
  lines: { sku: string; count: number }[];
}

const order = schema<Order>();

const app = new Hono().post("/orders", sValidator("json", order), (context) => {
  const { lines } = context.req.valid("json"); // an Order
  return context.json({ items: lines.reduce((sum, line) => sum + line.count, 0) });
});

async function post(body: unknown): Promise<string> {
  const headers = { "content-type": "application/json" };
  const response = await app.request("/orders", { method: "POST", headers, body: JSON.stringify(body) });
  const answer = JSON.parse(await response.text());
  return `${response.status} ${JSON.stringify(answer.error ?? answer)}`;
}

console.log(await post({ code: "A1", lines: [{ sku: "egg", count: 6 }] })); // prints: 200 {"items":6}
console.log(await post({ code: "A2", lines: [{ sku: "egg", count: "6" }] }));
// prints: 400 [{"message":"Expected number, received string","path":["lines",0,"count"]}]

const { required } = order["~standard"].jsonSchema.input({ target: "draft-2020-12" });
console.log(required); // prints: [ 'code', 'lines' ]
