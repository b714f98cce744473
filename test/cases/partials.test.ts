import assert from "node:assert/strict";
import type { IncomingMessage } from "node:http";
import { mock, test } from "node:test";
import { inspect } from "node:util";
import { coerce, CoercionError, NotImplementedError, partial, quacksLike } from "quacks";
import { blames, foreign } from "./expect.js";

interface Request {
  url: string;
  user?: { name: string; age: number };
  items: { id: number; tags: string[] }[];
  header(name: string): string;
  onEnd?: () => void;
}

test("a mock keeps its record and its controls, and is still checked", () => {
  const header = mock.fn((_name: string) => "a");
  const request = partial<Request>({ header });
  foreign(request.header).mock.mockImplementation(() => 1);
  assert.throws(() => request.header("a"), blames("implementation"));
  assert.deepEqual([header.mock.callCount(), header.mock.calls[0].this === request], [1, true]);
});

test("any member can be written, is checked, and stays off the given object", () => {
  const members = Object.freeze({ url: "/" });
  const request = partial<Request>(members);
  const header = (name: string) => name;
  Object.assign(request, { url: "/a", header, items: [], onEnd: header });
  assert.deepEqual({ ...request }, { url: "/a", items: [], header, onEnd: header });
  assert.equal(request.header("a"), "a");
  assert.throws(() => (request.items = foreign(1)), blames("caller", "items"));
  const open = partial<Request & Record<string, unknown>>(members);
  open.extra = 1;
  assert.deepEqual({ ...open }, { url: "/", extra: 1 });
});

test("it prints, spreads and compares as what was given", () => {
  const request = partial<Request & { [Symbol.toStringTag]: string; toJSON(): string }>({ url: "/" });
  assert.deepEqual(request, { url: "/" });
  assert.deepEqual(request, partial<Request>({ url: "/" }));
  assert.deepEqual(
    [inspect(request), JSON.stringify(request), `${request}`],
    ["{ url: '/' }", '{"url":"/"}', "[object Object]"],
  );
  assert.deepEqual({ ...coerce<Pick<Request, "url" | "items" | "header">>(request) }, { url: "/" });
});

test("it nests through objects, lists and library types, and what fits stays itself", () => {
  const user = { name: "ada", age: 3 };
  const request = partial<Request>({ user, items: [{ id: 1 }] });
  assert.deepEqual([request.user === user, request.items[0].id], [true, 1]);
  assert.throws(() => request.items[0].tags, NotImplementedError);
  assert.equal(partial<Request>({ user: { name: "ada" } }, { missing: "neutral" }).user?.age, 0);
  const { message } = partial<{ message: IncomingMessage }>({ message: { url: "/a" } });
  assert.equal(message.url, "/a");
  assert.throws(() => message.destroy(), NotImplementedError);
  assert.throws(
    () => partial<Request>({ items: [{ id: foreign("1") }] }),
    (error) => error instanceof CoercionError && error.mismatches[0].path === "items[0].id",
  );
  const ring: any = {};
  type Ring = { next: Ring; id: number };
  assert.throws(() => partial<Ring>(Object.assign(ring, { next: ring })), CoercionError);
});

test("a member that was left out fits only what its type may be", () => {
  type Circle = { kind: "circle"; radius: number; area(): number };
  const circle: unknown = partial<Circle>({});
  assert.deepEqual(
    [quacksLike<Readonly<Circle> | { kind: "square" }>(circle), quacksLike<{ radius: string }>(circle)],
    [true, false],
  );
});

test("neutral built-ins work", async () => {
  type Host = { view: DataView; blob: Blob; format: Intl.NumberFormat; ref: WeakRef<object>; error: Error };
  const { view, blob, format, ref, error } = partial<Host>({}, { missing: "neutral" });
  assert.deepEqual(
    [view.byteLength, await blob.text(), format.format(1), typeof ref.deref(), error instanceof Error],
    [0, "", "1", "object", true],
  );
});
