// Types as API clients declare them: promises with members of their own, overloads, and methods made on demand.
import assert from "node:assert/strict";
import { test } from "node:test";
import { coerce, type ContractError, describe, enforce, explain } from "quacks";
import { blames, foreign } from "./expect.js";

interface Invoice {
  id: number;
}

/** It starts its work when it is first asked for its value, as the promises of SDKs do. */
class Reply<T> extends Promise<T> {
  #body: unknown;
  starts = 0;
  constructor(body: unknown) {
    super((resolve) => resolve(foreign(null)));
    this.#body = body;
  }
  #start(): Promise<T> {
    this.starts++;
    return Promise.resolve(foreign(this.#body));
  }
  override then<A = T, B = never>(
    done?: ((value: T) => A | PromiseLike<A>) | null,
    failed?: ((error: any) => B | PromiseLike<B>) | null,
  ) {
    return this.#start().then(done, failed);
  }
  override catch<B = never>(failed?: ((error: any) => B | PromiseLike<B>) | null) {
    return this.#start().catch(failed);
  }
  status(): number {
    return this.#body ? 200 : 404;
  }
}

interface Client {
  get(body: unknown): Reply<Invoice>;
  send(body: unknown): Promise<Invoice> & { abort(): string };
}
const makeClient = () => ({
  get: (body: unknown) => new Reply(body),
  send: (body: unknown) => Object.assign(Promise.resolve(body), { abort: () => "aborted" }),
});

function watcher() {
  const errors: ContractError[] = [];
  return { errors, onViolation: (error: ContractError) => void errors.push(error) };
}

test("a subtype of Promise keeps its members, is not started, and is checked when it is awaited", async () => {
  const clients = [
    coerce<Client>(makeClient()),
    coerce<Client>(makeClient(), { deep: true }),
    enforce<Client>(makeClient()),
  ];
  for (const client of clients) {
    const reply = client.get({ id: 1 });
    assert.deepEqual([reply instanceof Reply, reply.status(), reply.starts], [true, 200, 0]);
    assert.deepEqual([await reply, reply.starts], [{ id: 1 }, 1]);
    await assert.rejects(async () => await client.get({ id: "1" }), blames("implementation", "result.id"));
    assert.equal(await client.get({ id: "1" }).catch((error) => error.path), "result.id");
    const sent = client.send({ id: "1" });
    assert.equal(sent.abort(), "aborted");
    await assert.rejects(async () => await sent, blames("implementation", "result.id"));
  }
  assert.deepEqual(
    describe<Client>().unchecked.filter(({ path }) => /^\w+\.result$/.test(path)),
    [],
  );
});

test("a frozen one is checked too", async () => {
  const client = coerce<Pick<Client, "get">>({ get: (body: unknown) => Object.preventExtensions(new Reply(body)) });
  assert.equal(client.get({ id: 1 }).status(), 200);
  await assert.rejects(async () => await client.get({ id: "1" }), blames("implementation", "result.id"));
});

test("a watcher hears of such a value once, with the caller's frame", async () => {
  const { errors, onViolation } = watcher();
  const client = enforce<Client & { plain(): Promise<Invoice> }>(
    foreign({ ...makeClient(), plain: async () => ({ id: "1" }) }),
    { onViolation },
  );
  for (const promise of [client.get({ id: "1" }), client.send({ id: "1" }), client.plain()])
    assert.deepEqual([await promise, await promise], [{ id: "1" }, { id: "1" }]);
  assert.deepEqual(errors.map(({ member }) => member).sort(), ["get", "plain", "send"]);
  for (const { stack = "", message } of errors) {
    assert.ok(stack.includes(message));
    assert.match(/^ +at (?!fault).*/m.exec(stack)?.[0] ?? "", /clients\.test\.ts:\d+/);
  }
});

test("a builder whose methods change what it resolves to is left alone, and listed", async () => {
  interface Query<T> extends Pick<Promise<T>, "then" | "catch"> {
    count(): Query<number>;
  }
  const query = { then: (done: any) => Promise.resolve(done(3)), catch() {}, count: () => query };
  type Table = { all(): Query<Invoice[]> };
  assert.equal(
    await coerce<Table>(foreign({ all: () => query }))
      .all()
      .count(),
    3,
  );
  assert.match(describe<Table>().unchecked.find(({ path }) => path === "all.result")?.reason ?? "", /builder/);
});

test("a returned async iterable keeps its members, and its items are checked", async () => {
  class Stream<T> implements AsyncIterable<T> {
    aborted = false;
    async *[Symbol.asyncIterator](): AsyncIterator<T> {
      yield* foreign([{ id: 1 }, { id: "2" }]);
    }
  }
  const { errors, onViolation } = watcher();
  const client = enforce<{ open(): Reply<Stream<Invoice>> }>({ open: () => new Reply(new Stream()) }, { onViolation });
  const stream = await client.open();
  const items = [];
  for await (const item of stream) items.push(item);
  assert.deepEqual([stream.aborted, items.length, errors.map(({ path }) => path)], [false, 2, ["result[1].id"]]);
});

test("a client that makes its methods on demand is named as any other object is", async () => {
  const client = new Proxy(
    {},
    { get: (_, key) => (key === "then" || typeof key === "symbol" ? undefined : async () => 3) },
  );
  const sums = enforce<{ add(a: number, b: number): Promise<number> }>(client);
  await assert.rejects(sums.add(foreign("1"), 2), { path: "a", message: /^add was called with a wrong argument\n/ });
});

test("a violation has its label and every mismatch, of all the arguments too", () => {
  const { errors, onViolation } = watcher();
  type Api = { user(id: number, fields: string[]): { id: number; name: string; age: number } };
  const api = enforce<Api>(foreign({ user: () => ({ id: "1", name: "ada" }) }), { label: "crm", onViolation });
  api.user(foreign("1"), foreign(["name", 2]));
  api.user(1, foreign(Array(500).fill(0)));
  const [wrongArguments, wrongResult, many] = errors.map(({ mismatches }) => mismatches.map(({ path }) => path));
  assert.deepEqual([wrongArguments, wrongResult, many.length], [["id", "fields[1]"], ["result.id", "result.age"], 100]);
  assert.deepEqual([errors[1].label, errors[1].path, errors[1].mismatches[1].reason], ["crm", "result.id", "missing"]);
  assert.match(errors[2].message, /\n {2}and \d+ more, and perhaps more\n/);
});

test("among overloads and arms, the path leads into the nearest", () => {
  interface Ask {
    messages: { role: "user" | "system" }[];
  }
  interface Chat {
    create(name: string): string;
    create(body: Ask & { stream?: false }): string;
    create(body: Ask & { stream: true }): string[];
    create(body: Ask): string | string[];
  }
  const chat = coerce<Chat>(foreign({ create: () => "" }));
  for (const stream of [undefined, true])
    assert.throws(
      () => chat.create(foreign({ stream, messages: [{ role: "usr" }] })),
      blames("caller", "body.messages[0].role"),
    );
  const lines = (list: ReturnType<typeof explain>) => list.map(({ path, expected }) => `${path}: ${expected}`);
  assert.deepEqual(lines(explain<{ a?: string; b?: 1 } | { c?: 1 }>({ a: 1, c: 2, b: 1 })), ["a: string"]);
  type Extension = { name: string; level: "block"; tokenizer(): void } | { name: string; renderer(): void };
  assert.deepEqual(lines(explain<Extension>({ name: "a", level: "line", tokenizer() {} })), ['level: "block"']);
  assert.deepEqual(lines(explain<string[] | number[]>([true])), ["[0]: number | string"]);
  assert.deepEqual(lines(explain<{ a: 1 } | { b: 1 }>({})), [": { a: 1 } | { b: 1 }"]);
});

test("a message is short whatever the type, and shows what a type parameter is held to", () => {
  type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
  type Wide = { [Key in `member${Digit}${Digit}`]: (code: `${Digit}${Digit}${Digit}`) => void };
  const isShort = ({ message }: Error) => message.length <= 2100;
  assert.throws(() => coerce<Wide>({}), isShort);
  const view = coerce<{ [Key in "take"]: Wide["member00"] & Wide["member01"] }>({ take() {} });
  assert.throws(() => view.take(foreign(1)), isShort);

  /** @checked */
  const first = <T extends string>(name: T | null) => name;
  assert.throws(
    () => first(foreign(1)),
    /expected T extends string \| null, received number\n {2}signature: first\(name: T \| null\)\n/,
  );
});

test("a fault far into a long list is found", () => {
  const rows = Array.from({ length: 5000 }, (_, id) => ({ id: id % 2000 === 1999 ? "wrong" : id }));
  const paths = explain<{ page: { rows: Invoice[] } }>({ page: { rows } }).map(({ path }) => path);
  assert.deepEqual(paths, ["page.rows[1999].id", "page.rows[3999].id"]);
});
