// A request arrives as JSON or as text, and the handler wants the type that it declared.
import assert from "node:assert/strict";
import { test } from "node:test";
import { CoercionError } from "quacks";
import type { Shape } from "quacks";
import { schema } from "quacks/schema";
import type { Schema } from "quacks/schema";
import { foreign } from "./expect.js";

const issuesOf = (made: Schema<any>, value: unknown) => made["~standard"].validate(value).issues ?? [];
const pathsOf = (made: Schema<any>, value: unknown) => issuesOf(made, value).map(({ path }) => path.join("."));
const NOON = "2027-01-02T12:00:00Z";

test("from JSON, built-ins are made and undeclared members dropped, and the input is left alone", () => {
  interface Booking {
    guest: { name: string };
    from: Date;
    site: URL | null;
    cents: bigint;
    rooms: Set<number>;
    beds: Map<number, { at: Date }>;
    stay: [Date, ...bigint[]];
    notes: Record<string, string>;
  }
  const booking = schema<Booking>({ from: "json" });
  const text = `{ "guest": { "name": "ada", "admin": true }, "from": "${NOON}", "site": "https://example.com/a", "cents": "-12",
    "rooms": [1, 1, 2], "beds": { "7": { "at": "${NOON}", "x": 1 } }, "stay": ["${NOON}", "1"], "notes": { "a": "b" }, "price": 0 }`;
  const [input, noon] = [JSON.parse(text), new Date(NOON)];
  const parsed = booking.parse(input);
  assert.deepEqual(parsed, {
    guest: { name: "ada" },
    from: noon,
    site: new URL("https://example.com/a"),
    cents: -12n,
    rooms: new Set([1, 2]),
    beds: new Map([[7, { at: noon }]]),
    stay: [noon, 1n],
    notes: { a: "b" },
  });
  assert.deepEqual([input, booking.parse(parsed)], [JSON.parse(text), parsed]);
  assert.notEqual(parsed.notes, input.notes);
  const wrong = { ...input, site: "a/b", cents: 12, rooms: [NaN], beds: { x: { at: NOON } } };
  assert.deepEqual(pathsOf(booking, wrong), ["site", "cents", "rooms.0", "beds.x"]);
  assert.throws(() => booking.parse({}), CoercionError);
});

test("a date is RFC 3339 text of a real time, or a valid Date", () => {
  const date = schema<Date>({ from: "json" });
  for (const text of [NOON, "2024-02-29t23:59:59.9999-05:30", "0001-01-01 00:00:00.5+00:00", "2100-03-01T00:00:00z"])
    assert.equal(date.parse(text).getTime(), new Date(text.toUpperCase().replace(" ", "T")).getTime(), text);
  const wrong = [
    "2027-02-29T00:00:00Z",
    "2027-13-01T00:00:00Z",
    "2027-01-02T24:00:00Z",
    "2027-01-02T00:00:00",
    "2027-01-02",
  ];
  for (const value of [...wrong, 0, new Date(NaN)])
    assert.match(issuesOf(date, value)[0]!.message, /^Expected a date and time/);
});

test("a number has to be finite only where it is converted", () => {
  assert.equal(
    issuesOf(schema<{ n: number }>({ from: "json" }), JSON.parse('{ "n": 1e999 }'))[0]!.message,
    "Expected number, received Infinity",
  );
  assert.deepEqual(schema<{ n: number }>({ unknownKeys: "strip" }).parse({ n: NaN, more: 1 }), { n: NaN });
});

test("undeclared members are kept, dropped or refused, at every depth", () => {
  type Team = { lead: { name: string } | { id: number; note?: string }; at?: Date };
  const input = { lead: { id: 1, note: "a", role: "admin" }, extra: 1 };
  assert.equal(schema<Team>().parse(input), input);
  assert.deepEqual(schema<Team>({ unknownKeys: "strip" }).parse(input), { lead: { id: 1, note: "a" } });
  assert.deepEqual(schema<Team>({ from: "json", unknownKeys: "keep" }).parse({ ...input, at: NOON }), {
    ...input,
    at: new Date(NOON),
  });
  assert.deepEqual(pathsOf(schema<Team>({ unknownKeys: "reject" }), input), ["lead.role", "extra"]);
  assert.deepEqual(pathsOf(schema<Team>({ unknownKeys: "strip" }), { ...input, at: NOON }), ["at"]);
  assert.throws(() => schema<Team>({ from: foreign("JSON") }), /`from` must be "json" or "text"/);
});

test("a value that fits an arm as it is stays as it is, and the fullest arm wins", () => {
  assert.equal(schema<Date | string>({ from: "json" }).parse(NOON), NOON);
  assert.equal(schema<number | string>({ from: "text" }).parse("2"), "2");
  assert.deepEqual(schema<{ at: Date } | { at: string }>({ from: "json" }).parse({ at: NOON }), { at: NOON });
  assert.deepEqual(schema<{ a: 1 } | { a: 1; b: 2 }>({ from: "json" }).parse({ a: 1, b: 2, c: 3 }), { a: 1, b: 2 });
  assert.equal(schema<number[] | number>({ from: "text" }).parse("2"), 2);
});

test("keys that every object has are keys like any other", () => {
  const parsed = schema<Record<string, { a: number }>>({ from: "json" }).parse(
    JSON.parse('{ "__proto__": { "a": 1 } }'),
  );
  assert.deepEqual([Object.keys(parsed), Object.getPrototypeOf(parsed)], [["__proto__"], Object.prototype]);
  assert.deepEqual(schema<{ id: 1; constructor?: string }>({ from: "json" }).parse({ id: 1 }), { id: 1 });
  assert.deepEqual(pathsOf(schema<{ length: number }>({ from: "json" }), []), [""]);
});

test("an absent member takes a default that is JSON and fits, made anew each time", () => {
  interface Search {
    /** @default 20 */
    limit: number;
    /** @default [] */
    tags?: string[];
    /** @default "2027-01-02T12:00:00Z" */
    since?: Date;
    /** @default the server's own */
    zone?: string;
    /** @default "many" */
    page?: number;
    /** @default {} */
    within?: Search;
  }
  const search = schema<Search>({ from: "json" });
  const filled = { limit: 20, tags: [], since: new Date(NOON) };
  assert.deepEqual(search.parse({}), { ...filled, within: filled });
  assert.notEqual(search.parse({}).tags, search.parse({}).tags);
  assert.deepEqual(pathsOf(schema<Search>({ unknownKeys: "strip" }), {}), ["limit"]);
});

test("from text, a query string, a form and the environment give numbers, booleans and lists", () => {
  interface Query {
    /** @default 20 */
    limit: number;
    draft?: boolean;
    ids?: number[];
    size?: 1 | 2 | "all";
    note?: string;
  }
  const query = schema<Query>({ from: "text" });
  const given = { limit: "", draft: "OFF", ids: "1", size: "2", note: "" };
  assert.deepEqual(query.parse(given), { limit: 20, draft: false, ids: [1], size: 2, note: "" });
  assert.deepEqual(query.parse(new URLSearchParams("limit=-1.5&ids=1&ids=2&size=")), { limit: -1.5, ids: [1, 2] });
  const form = new FormData();
  form.append("draft", "on");
  assert.deepEqual(query.parse(form), { limit: 20, draft: true });
  for (const limit of ["5 apples", "0x10", "1e999", " ", ["1", "2"]])
    assert.deepEqual(pathsOf(query, { limit }), ["limit"]);
  assert.match(issuesOf(schema<{ n: number }>({ from: "text" }), { n: "" })[0]!.message, /^Required/);
  process.env.POND_PORT = "8080";
  assert.deepEqual(schema<{ POND_PORT: number }>({ from: "text" }).parse(process.env), { POND_PORT: 8080 });
});

test("a body of any depth gives a value or issues, and a cycle stays one", () => {
  type Link = { next: Link | null; at?: Date } | { next: Link | null; other: 1 };
  const link = schema<Link>({ from: "json" });
  const nested = (end: string): unknown => JSON.parse(`${'{"next":'.repeat(20_000)}${end}${"}".repeat(20_000)}`);
  let [depth, each] = [0, link.parse(nested(`{"next":null,"at":"${NOON}"}`))];
  for (; each.next; each = each.next) depth++;
  assert.deepEqual([depth, each], [20_000, { next: null, at: new Date(NOON) }]);
  assert.equal(issuesOf(link, nested("1")).length, 1);
  const ring: Link = { next: null };
  const copy = link.parse(Object.assign(ring, { next: ring }));
  assert.deepEqual([copy === ring, copy.next === copy], [false, true]);
});

test("issues stay small, whatever the body", () => {
  const issues = issuesOf(schema<Record<string, number[]>>(), { ["k".repeat(1e5)]: Array(100).fill("1") });
  assert.deepEqual(
    issues.map(({ path }) => path[1]),
    [0],
  );
});

test("an intersection with a generic function's type is parsed as one object", () => {
  const stamped = <T>(unknownKeys: "strip" | "reject", _shape?: Shape<T>) =>
    schema<T & { at: Date }>({ from: "json", unknownKeys });
  type Note = { kind: "text"; text: string } | { kind: "count"; count: bigint };
  const body = { kind: "count", count: "3", at: NOON, role: "admin" };
  assert.deepEqual(stamped<Note>("strip").parse(body), { kind: "count", count: 3n, at: new Date(NOON) });
  assert.deepEqual(pathsOf(stamped<{ kind: string; count: bigint }>("reject"), body), ["role"]);
  assert.deepEqual(pathsOf(stamped<Note>("strip"), { ...body, at: "soon" }), ["at"]);
});

test("a patch made with Partial takes no defaults", () => {
  interface Book {
    title: string;
    /** @default 1 */
    copies: number;
  }
  assert.deepEqual(schema<Pick<Book, "copies">>({ from: "json" }).parse({}), { copies: 1 });
  assert.deepEqual(schema<Partial<Book>>({ from: "json" }).parse({ title: "Ducks" }), { title: "Ducks" });
});
