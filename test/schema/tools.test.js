// quacks/tools with the packages that it is meant for, and its build errors. test/cases/tools.test.ts has its behaviour.
import assert from "node:assert/strict";
import { test } from "node:test";
import { App, NODE_TYPES, ok, refused, tsconfig } from "../support/app.js";
import { inFullMatrix } from "../support/matrix.js";

const SHOP = `
  /** @integer @minimum 1 */
  type Count = number;
  interface Category { name: string; parent?: Category }
  export interface Shop {
    /**
     * Orders an item.
     * @param code Its code.
     */
    order(/** @pattern ^[A-Z]+$ */ code: string, count?: Count, by?: Date): Promise<{ total: bigint; by?: Date }>;
    names(): string[];
    find(category: Category): Category | undefined;
    pay(method: { card: string } | { cash: true }, ...notes: string[]): boolean;
    close(): void;
  }
  export const shop: Shop = {
    order: async (code, count = 1, by) => ({ total: code === "BAD" ? (1 as any) : BigInt(count * 5), by, margin: 2 }),
    names: () => ["tea"],
    find: ({ parent }) => parent,
    pay: () => false,
    close() {},
  };`;

const MCP = `import { Client } from "@modelcontextprotocol/client";
  import { InMemoryTransport, McpServer } from "@modelcontextprotocol/server";
  import { tools } from "quacks/tools";
  import { shop, type Shop } from "./shop.js";
  const server = new McpServer({ name: "shop", version: "1" });
  for (const tool of Object.values(tools<Shop>(shop))) server.registerTool(tool.name, tool, tool.respond);
  const client = new Client({ name: "test", version: "1" });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  const answers: unknown[] = [(await client.listTools()).tools];
  for (const [name, input] of JSON.parse(process.argv[2])) answers.push(await client.callTool({ name, arguments: input }));
  console.log(JSON.stringify(answers));
  await client.close();`;

const AI = `import { generateText } from "ai";
  import { MockLanguageModelV3 } from "ai/test";
  import { tools } from "quacks/tools";
  import { shop, type Shop } from "./shop.js";
  const inputs = [{ code: "TEA", count: 2, by: "2027-01-02T00:00:00Z" }, { code: "TEA", count: 0 }];
  const content = inputs.map((input, at) => ({ type: "tool-call", toolCallId: "call" + at, toolName: "order", input: JSON.stringify(input) }));
  const answer: any = { content, finishReason: { unified: "tool-calls" }, usage: { inputTokens: {}, outputTokens: {} }, warnings: [] };
  const model = new MockLanguageModelV3({ doGenerate: answer });
  const result = await generateText({ model, tools: tools<Shop>(shop), prompt: "Order tea." });
  const errors = result.content.flatMap((part) => (part.type === "tool-error" ? String(part.error) : []));
  console.log(JSON.stringify([model.doGenerateCalls[0].tools, result.toolResults.map(({ output }) => output), errors]));`;

const OPENAI = `import { toStrictJsonSchema } from "openai/lib/transform";
  import { tools } from "quacks/tools";
  import { shop, type Shop } from "./shop.js";
  const schemas = Object.values(tools<Shop>(shop, { strict: true })).map(({ inputSchema }) =>
    inputSchema["~standard"].jsonSchema.input({ target: "draft-07" }));
  console.log(JSON.stringify([schemas, schemas.map((schema) => toStrictJsonSchema(schema))]));`;

const EXAMPLE_CLIENT = `import { Client } from "@modelcontextprotocol/client";
  import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
  const client = new Client({ name: "test", version: "1" });
  await client.connect(new StdioClientTransport({ command: process.execPath, args: ["out/example/server.js"] }));
  const calls = [["add", { text: "Buy tea", due: "2027-01-02T00:00:00Z" }], ["search", { words: "TEA" }], ["remove", { id: 2 }]] as const;
  for (const [name, input] of calls) console.log((await client.callTool({ name, arguments: input })).content.map((part: any) => part.text).join());
  await client.close();`;

const app = new App({
  tools: ["@modelcontextprotocol/server", "@modelcontextprotocol/client", "ai", "openai"],
  files: {
    "tsconfig.json": tsconfig({ ...NODE_TYPES, plugins: [{ transform: "quacks/transformer", constraints: true }] }),
    "src/shop.ts": SHOP,
    "src/mcp.ts": MCP,
    "src/ai.ts": AI,
    "src/openai.ts": OPENAI,
    "src/example-client.ts": EXAMPLE_CLIENT,
    "src/required.cts": `import { tools } from "quacks/tools"; tools({ one: () => 1 }).one.execute({}).then(console.log);`,
  },
}).copy("examples/mcp-server", "src/example");

const run = (name, ...args) => JSON.parse(ok(app.node([`out/${name}.js`, ...args])));

test("the types are those that the SDKs want", () => void ok(app.quacks(["build"])));

test("an MCP client lists the tools, with their descriptions and constraints", () => {
  const [listed] = run("mcp", "[]");
  assert.deepEqual(
    listed.map(({ name, inputSchema, outputSchema }) => [name, inputSchema.type, outputSchema?.type]),
    [...["order", "names", "find", "pay"].map((name) => [name, "object", "object"]), ["close", "object", undefined]],
  );
  const { code, count } = listed[0].inputSchema.properties;
  assert.equal(listed[0].description, "Orders an item.");
  assert.deepEqual(code, { type: "string", pattern: "^[A-Z]+$", description: "Its code." });
  assert.deepEqual(count, { type: "integer", minimum: 1 });
});

test("an MCP client gets each kind of result", () => {
  const calls = [
    ["order", { code: "TEA", count: 2, by: "2027-01-02T00:00:00Z" }],
    ["names"],
    ["find", { name: "green", parent: { name: "tea" } }],
    ["find", { name: "tea" }],
    ["pay", { method: { cash: true } }],
    ["close", {}],
  ];
  const [, ...answers] = run("mcp", JSON.stringify(calls));
  const order = { total: "10", by: "2027-01-02T00:00:00.000Z" };
  // The server's SDK wraps each result whose schema is not that of an object.
  const wrapped = [["tea"], { name: "tea" }, null, false].map((result) => [undefined, { result }]);
  assert.deepEqual(
    answers.map(({ isError, structuredContent }) => [isError, structuredContent]),
    [[undefined, order], ...wrapped, [undefined, undefined]],
  );
  assert.deepEqual(JSON.parse(answers[0].content[0].text), order);
});

test("an MCP client is told of a wrong input and of a wrong result", () => {
  const calls = ["tea", "BAD"].map((code) => ["order", { code }]);
  const [, input, result] = run("mcp", JSON.stringify(calls));
  assert.deepEqual([input.isError, result.isError], [true, true]);
  assert.match(input.content[0].text, /code: Must match/);
  assert.match(result.content[0].text, /result\.total.*at fault: the implementation/s);
});

test("the AI SDK shows the tools to a model, and runs its calls", () => {
  const [[order, ...others], outputs, errors] = run("ai");
  assert.deepEqual([order.description, order.inputSchema.required, others.length], ["Orders an item.", ["code"], 4]);
  assert.deepEqual(outputs, [{ total: "10", by: "2027-01-02T00:00:00.000Z" }]);
  assert.match(errors.join(), /Must be at least 1/);
});

test("OpenAI's own conversion finds nothing to change in a strict tool", () => {
  const [schemas, converted] = run("openai");
  assert.deepEqual(schemas[0].required, ["code", "count", "by"]);
  assert.deepEqual(converted, schemas);
});

test("the example serves a client over standard input and output", () => {
  const note = '{"id":1,"text":"Buy tea","due":"2027-01-02T00:00:00.000Z"}';
  assert.deepEqual(ok(app.node(["out/example-client.js"])).split("\n"), [note, `[${note}]`, "There is no note 2."]);
});

test("it works by require", () => {
  assert.equal(ok(app.node(["--no-experimental-require-module", "out/required.cjs"])), "1");
});

/** The members of an interface, and why its method `run` cannot be a tool. */
const REFUSED = [
  ["run(a: string): void; run(a: number): void", "it has overloads"],
  ["run(listener: (count: number) => void): void", "listener is a function"],
  ["run(options: { hooks: { done?(): void }[] }): void", "options.hooks[].done is a function"],
  ["run(): Promise<{ bytes: Uint8Array }>", "result.bytes is Uint8Array"],
  ["run(): AsyncIterable<string>", "result is AsyncIterable<string"],
  ["run(later: Promise<string>): void", "later is Promise<string>"],
  ["run(key: symbol): void", "key is a symbol"],
  ["run(by: Map<{ id: 1 }, string>): void", "by is Map<"],
  ["run(all: Set<RegExp>): void", "all[] is RegExp"],
  ["run(path: [...string[], number]): void", "path has elements after its rest element"],
  ["run(): this", "result.run is a function"],
  ["run: string | (() => void)", "it may be something other than a function"],
  ["/** @unchecked */ run(): void", "it is tagged @unchecked"],
];

for (const typescript of [7, 5.5, ...inFullMatrix(6)]) {
  test(`a method that cannot be a tool is a build error that names it, on TypeScript ${typescript}`, () => {
    const lines = REFUSED.map(([members], at) => `interface Api${at} { ${members} } tools<Api${at}>(value);`);
    const main = `import { tools, type ToolsShape } from "quacks/tools"; declare const value: any;
      ${lines.join("\n")}
      const serve = <T>(shape?: ToolsShape<T>) => tools<T>(value); serve<Api0>();
      tools<Api0 | Api1>(value);
      tools<Omit<Api0, "run">>(value); tools<{ data: RegExp; run(): void }>(value);`;
    const result = new App({ typescript, files: { "src/main.ts": main } }).quacks(["build"]);
    refused(result, /QK1030/);
    const errors = result.stdout.split("\n").filter((line) => line.includes("error"));
    const expected = [
      ...REFUSED.map(([, reason], at) => `QK1030: Api${at}.run cannot be a tool, since ${reason}`),
      "QK1030: Api0.run cannot be a tool",
      "since it is not one object type",
    ];
    assert.equal(errors.length, expected.length, result.stdout);
    expected.forEach((text, at) => assert.ok(errors[at].includes(text), `${errors[at]} lacks: ${text}`));
  });
}
