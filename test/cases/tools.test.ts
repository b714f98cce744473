// An interface's methods as a model's tools. test/schema/tools.test.js has the real SDKs and the build errors.
import assert from "node:assert/strict";
import { test } from "node:test";
import { CoercionError, ContractError } from "quacks";
import { schema } from "quacks/schema";
import type { SchemaShape } from "quacks/schema";
import { tools } from "quacks/tools";
import type { Tool, Tools, ToolsShape } from "quacks/tools";
import { blames, foreign } from "./expect.js";

const inputOf = (tool: Tool): any => tool.inputSchema["~standard"].jsonSchema.input({ target: "draft-2020-12" });
const outputOf = (tool: Tool): any => tool.outputSchema?.["~standard"].jsonSchema.output({ target: "draft-2020-12" });
const descriptionsOf = (schema: any): unknown[] =>
  Object.values<any>(schema.properties).map((each) => each.description);

/** An implementation whose every method notes its arguments and gives `result`. */
function recorder(result?: unknown): { calls: unknown[][]; service: any } {
  const calls: unknown[][] = [];
  const method = (...args: unknown[]): unknown => (calls.push(args), result);
  return { calls, service: new Proxy({}, { get: () => method }) };
}

type Unit = "celsius" | "fahrenheit";

interface Weather {
  /**
   * The coming days' weather.
   * @param city - Its English name,
   *   as on a map.
   * @param {number} [days=1] How many.
   * @returns The highs.
   */
  forecast(city: string, days?: number, unit?: Unit): Promise<{ highs: number[] }>;
  /** Records a reading. */
  record(reading: { at: Date; celsius: number }): string;
  station: string;
}

const weather: Weather = {
  station: "Blindern",
  forecast: async (city, days = 1) => foreign({ highs: city ? Array(days).fill(20) : "warm", secret: "key" }),
  record: ({ at }) => at.toISOString(),
};

test("each method is a tool, with its description and those of its parameters", () => {
  const set = tools<Weather>(weather);
  assert.deepEqual(Object.keys(set), ["forecast", "record"]);
  assert.deepEqual([set.forecast.name, set.forecast.description], ["forecast", "The coming days' weather."]);
  const input = inputOf(set.forecast);
  assert.deepEqual([input.type, input.required], ["object", ["city"]]);
  assert.deepEqual(descriptionsOf(input), ["Its English name,\n  as on a map.", "How many.", undefined]);
  assert.deepEqual(Object.keys(inputOf(set.record).properties), ["at", "celsius"]);
});

test("descriptions are found wherever JSDoc puts them, and stay text", () => {
  /** A place's code. */
  type Code = string;
  /**
   * Looks up.
   * @param term What to find.
   */
  type Lookup = (term: string) => void;
  interface Described {
    /** @param text The first "`${'s</script>\ */
    first(text: string): void;
    /** @param text The second. */
    second(text: string): void;
    /** @param text A property's. */
    property: (text: string) => void;
    aliased: Lookup;
    inline(/** Its own. */ text: string, code: Code): void;
    /**
     * @param box The box.
     * @param box.width In pixels.
     */
    whole({ width, height }: { width: number; /** Its own. */ height: number }): void;
  }
  const set = tools<Described>(recorder().service);
  assert.deepEqual(
    Object.values(set).map((tool) => descriptionsOf(inputOf(tool))),
    [
      ["The first \"`${'s</script>\\"],
      ["The second."],
      ["A property's."],
      ["What to find."],
      ["Its own.", "A place's code."],
      ["In pixels.", "Its own."],
    ],
  );
  assert.deepEqual([set.aliased.description, inputOf(set.whole).description], ["Looks up.", "The box."]);
  assert.equal("description" in set.first, false);
});

test("the descriptions of parameters change nothing for a schema of the same type", async () => {
  const view = schema<Weather>().parse(weather);
  assert.deepEqual((await view.forecast("Oslo")).highs, [20]);
  await assert.rejects(view.forecast(foreign(1)), blames("caller", "city"));
});

test("optional, default and rest parameters become arguments in their order", async () => {
  interface Search {
    find(text: string, limit?: number, ...tags: string[]): void;
    page(/** @default 10 */ size?: number): void;
    pair(...args: [left: number, right?: number]): void;
    lists(first: number[], ...others: number[][]): void;
  }
  const { calls, service } = recorder();
  const { find, page, pair, lists } = tools<Search>(service);
  assert.deepEqual([inputOf(find).required, inputOf(page).properties.size.default], [["text"], 10]);
  await find.execute({ text: "a" });
  await find.execute({ tags: ["x", "y"], text: "a", unknown: 1 });
  await page.execute({});
  await pair.execute({ left: 1 });
  await lists.execute({ first: [1], others: [[2], [3]] });
  assert.deepEqual(calls, [["a"], ["a", undefined, "x", "y"], [10], [1], [[1], [2], [3]]]);
  await assert.rejects(find.execute({ text: "a", tags: [1] }), blames("caller", "tags[0]"));
});

test("a class gives its public methods, which run on the instance", async () => {
  class Counter {
    #count = 0;
    /** @param step How much. */
    add(this: Counter, step = 1, note: string): string {
      return `${note} ${this.bump(step)}`;
    }
    private bump(step: number): number {
      return (this.#count += step);
    }
  }
  const set = tools(new Counter());
  const { execute } = set.add;
  assert.deepEqual([Object.keys(set), descriptionsOf(inputOf(set.add))], [["add"], ["How much.", undefined]]);
  assert.deepEqual([await execute({ note: "now" }), await execute({ step: 2, note: "then" })], ["now 1", "then 3"]);
});

test("the root of an input is one object, whatever the parameters are", async () => {
  interface Roots {
    none(): void;
    line(length: number): void;
    either(shape: { radius: number } | { side: number }): void;
    when(at: Date): void;
    maybe(filter?: { tag?: string }): void;
    counts(byName: Record<string, number>): void;
    named(toString?: string, constructor?: number): void;
  }
  const { calls, service } = recorder();
  const set = tools<Roots>(service);
  for (const tool of Object.values(set)) {
    assert.deepEqual([tool.name, inputOf(tool).type, inputOf(tool).anyOf], [tool.name, "object", undefined]);
    for (const input of ["text", [], null, 1]) {
      await assert.rejects(tool.execute(input), blames("caller", ""));
      assert.ok(tool.inputSchema["~standard"].validate(input).issues);
    }
  }
  assert.deepEqual(inputOf(set.none).properties, {});
  await set.none.execute(undefined);
  await set.either.execute({ shape: { side: 1 } });
  await set.when.execute({ at: "1970-01-01T00:00:00Z" });
  await set.maybe.execute({ tag: "a" });
  await set.counts.execute({ a: 1 });
  await set.named.execute({});
  assert.deepEqual(calls, [[], [{ side: 1 }], [new Date(0)], [{ tag: "a" }], [{ a: 1 }], []]);
});

test("input is converted, also when it has been parsed before, and a result is given as JSON values", async () => {
  interface Rich {
    at: Date;
    link: URL;
    big: bigint;
    tags: Set<string>;
    byName: Map<string, Date[]>;
  }
  const { echo } = tools<{ echo(rich: Rich): Rich }>({ echo: (rich) => (assert.equal(rich.big, 12n), rich) });
  const at = "2027-01-02T00:00:00.000Z";
  const json = { at, link: "https://example.com/", big: "12", tags: ["a"], byName: { first: [at] } };
  assert.deepEqual(await echo.execute(json), json);
  assert.deepEqual(await echo.execute(echo.inputSchema.parse(json)), json);
  assert.equal(echo.outputSchema?.["~standard"].validate(json).issues, undefined);
  assert.equal(outputOf(echo).properties.at.format, "date-time");
});

test("a result loses its undeclared members, and a wrong one blames the implementation", async () => {
  const { forecast } = tools<Weather>(weather);
  assert.deepEqual(await forecast.execute({ city: "Oslo", days: 2 }), { highs: [20, 20] });
  await assert.rejects(forecast.execute({ city: "" }), blames("implementation", "result.highs"));
});

test("a result that JSON would change blames the implementation", async () => {
  interface Link {
    next?: Link;
  }
  const circle: Link = {};
  circle.next = circle;
  const set = tools({
    ratio: (): number[] => [NaN],
    date: (): Date => new Date(NaN),
    circle: (): Link => circle,
    holes: (): (string | undefined)[] => [undefined],
  });
  await assert.rejects(set.ratio.execute({}), blames("implementation", "result[0]"));
  await assert.rejects(set.date.execute({}), blames("implementation", "result"));
  await assert.rejects(set.circle.execute({}), blames("implementation"));
  await assert.rejects(set.holes.execute({}), blames("implementation", "result[0]"));
});

test("an absent member of a result stays absent, and its schema allows that", async () => {
  const { size } = tools<{ size(): { /** @default 3 */ count?: number } }>({ size: () => ({}) });
  assert.deepEqual([await size.execute({}), outputOf(size).required], [{}, undefined]);
});

test("a method that gives nothing has no output schema, and one that may give nothing gives null", async () => {
  const { clear, flush } = tools<{ clear(): void; flush(): Promise<void> }>(recorder("secret").service);
  for (const tool of [clear, flush]) {
    assert.deepEqual(["outputSchema" in tool, await tool.execute({})], [false, undefined]);
    assert.deepEqual(await tool.respond({}), { content: [] });
  }
  const { find } = tools<{ find(): Promise<string | undefined> | string }>(recorder().service);
  assert.deepEqual(await find.respond({}), { content: [{ type: "text", text: "null" }], structuredContent: null });
  assert.deepEqual(outputOf(find).anyOf, [{ type: "string" }, { type: "null" }]);
});

test("a wrong input is told in words from which to mend it", async () => {
  const { forecast, record } = tools<Weather>(weather, { label: "met" });
  const error: unknown = await forecast.execute({ citty: "Oslo", unit: "kelvin" }).catch((thrown: unknown) => thrown);
  assert.ok(error instanceof ContractError);
  assert.deepEqual(error.message.split("\n"), [
    "Weather.forecast (met) was called with a wrong input",
    "  city: Required: expected string (did you mean citty?)",
    '  unit: Expected "celsius" | "fahrenheit", received "kelvin"',
    "  at fault: the caller",
  ]);
  assert.deepEqual([error.blame, error.member, error.label, error.mismatches.length], ["caller", "forecast", "met", 2]);
  const { isError, content } = await record.respond({ at: "tomorrow", celsius: 1 });
  assert.equal(isError, true);
  assert.match(content[0]?.text ?? "", /\n {2}at: Expected a date and time such as "2027/);
});

test("execute passes an exception on, and respond makes a refusal of it", async () => {
  for (const [thrown, text] of [
    [new RangeError("No such city"), "No such city"],
    ["plain", "plain"],
    [Object.create(null), "The tool failed."],
  ]) {
    const { fail } = tools<{ fail(): never }>({
      fail() {
        throw thrown;
      },
    });
    await assert.rejects(fail.execute({}), (error) => error === thrown);
    assert.deepEqual(await fail.respond({}), { content: [{ type: "text", text }], isError: true });
  }
});

test("around runs inside the checks", async () => {
  const seen: unknown[] = [];
  const { forecast } = tools<Weather>(weather, {
    around: ({ member, args }, proceed) => (seen.push([member, args]), args[0] === "Oslo" ? proceed(["Oslo", 2]) : 1),
  });
  await assert.rejects(forecast.execute({}), blames("caller", "city"));
  assert.deepEqual(await forecast.execute({ city: "Oslo" }), { highs: [20, 20] });
  await assert.rejects(forecast.execute({ city: "Rome" }), blames("implementation", "result"));
  assert.deepEqual(seen, [
    ["forecast", ["Oslo"]],
    ["forecast", ["Rome"]],
  ]);
});

test("an implementation needs each required method, and no other member", async () => {
  assert.throws(
    () => tools<Weather>(foreign({ forecast() {} }), { label: "met" }),
    (error) =>
      error instanceof CoercionError && /^met does not quack like Weather\n {2}record: missing/.test(error.message),
  );
  interface Files {
    read(): string;
    write?(): void;
    close?(): void;
    size: number;
    [Symbol.iterator](): Iterator<string>;
  }
  const files = foreign({ read: () => "", close() {} });
  const set = tools<Files>(files);
  assert.deepEqual([Object.keys(set), set.write?.name, set.close?.name], [["read", "close"], undefined, "close"]);
  files.read = 1;
  await assert.rejects(set.read.execute({}), blames("implementation", "read"));
});

test("a name is made valid, and stays different from the others", () => {
  type Sixty = "abcdefghijabcdefghijabcdefghijabcdefghijabcdefghijabcdefghij";
  type Name = "files.read" | "files_read" | "größe" | "__proto__" | `${Sixty}_long_${1 | 2}`;
  const set = tools<Record<Name, () => void>>(recorder().service);
  assert.deepEqual(
    [set["files.read"].name, set.files_read.name, set.größe.name],
    ["files_read_2", "files_read", "gr__e"],
  );
  const names = Object.values(set).map(({ name }) => name);
  assert.equal(new Set(names.filter((name) => /^[\w-]{1,64}$/.test(name))).size, 6);
});

test("strict makes every member required, and takes null for one that is left out", async () => {
  const { calls, service } = recorder();
  const { find } = tools<{ find(text: string, range?: { from?: number }, ...tags: string[]): void }>(service, {
    strict: true,
  });
  assert.deepEqual([inputOf(find).required, inputOf(find).additionalProperties], [["text", "range", "tags"], false]);
  await find.execute({ text: "a", range: null, tags: null });
  await find.execute(find.inputSchema.parse({ text: "a", range: { from: null }, tags: [] }));
  assert.deepEqual(calls, [["a"], ["a", {}]]);
  interface Tally {
    count(name: string, by: Record<string, number>): void;
  }
  assert.throws(() => tools<Tally>(service, { strict: true }), /^TypeError: Tally\.count.* by /);
});

test("a key chooses the types of the other arguments and of the result", async () => {
  interface Settings {
    volume: number;
    theme: string;
  }
  const { swap } = tools<{ swap<K extends keyof Settings>(key: K, value: Settings[K]): Settings[K] }>(
    recorder(1).service,
  );
  assert.equal(await swap.execute({ key: "volume", value: 2 }), 1);
  await assert.rejects(swap.execute({ key: "volume", value: "loud" }), blames("caller", "value"));
  await assert.rejects(swap.execute({ key: "theme", value: "dark" }), blames("implementation", "result"));
});

test("a generic function passes its shape on, and what the build could not see is refused when it runs", () => {
  const serve = <T>(implementation: T, shape?: ToolsShape<T>): Tools<T> => tools<T>(implementation);
  const lenient = <T>(implementation: T, shape?: SchemaShape<T>): Tools<T> => tools<T>(implementation);
  for (const set of [serve<Weather>(weather), lenient<Weather>(weather)])
    assert.equal(inputOf(set.forecast).properties.days.description, "How many.");
  interface Clock {
    watch(listener: () => void): void;
  }
  assert.throws(() => lenient<Clock>({ watch() {} }), {
    name: "TypeError",
    message: "Clock.watch cannot be a tool, since listener is a function, which JSON cannot hold.",
  });
});
