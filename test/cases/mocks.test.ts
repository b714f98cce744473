import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import { Server } from "node:http";
import { mock as spies, test } from "node:test";
import { inspect } from "node:util";
import { coerce, CoercionError, NotImplementedError, quacksLike, type Shape } from "quacks";
import { callsOf, mock, type DeepMembers } from "quacks/testing";
import { blames, foreign } from "./expect.js";

interface User {
  id: `u-${number}`;
  role: "admin" | "guest";
  tags: string[];
  boss: User | null;
}
interface Transaction {
  commit(): boolean;
}
interface Users {
  find(id: string): Promise<User | undefined>;
  count(): number;
}
interface Services {
  name: string;
  users: Users;
  begin(): Transaction;
  connect(): Promise<Transaction>;
  on(listener: () => void): void;
}

const mismatchAt =
  (...paths: string[]) =>
  (error: unknown) => {
    assert.ok(error instanceof CoercionError, String(error));
    assert.deepEqual(
      error.mismatches.map(({ path }) => path),
      paths,
    );
    return true;
  };

test("a mock is a whole T, and records calls as they were made", async () => {
  const services = mock<Services>({ users: { count: () => 3 } });
  const listener = () => {};
  services.on(listener);
  assert.deepEqual(
    [services.name, services.users.count(), await services.users.find("a"), services.begin().commit()],
    ["", 3, undefined, false],
  );
  assert.deepEqual([callsOf(services.users.find), callsOf(services.on)], [[["a"]], [[listener]]]);
  assert.equal(foreign(services).other, undefined);
  assert.equal(await Promise.resolve(services), services);
  assert.ok(quacksLike<Services>(foreign(services)));
  await assert.rejects(services.users.find(foreign(1)), blames("caller", "id"));
  assert.equal(callsOf(services.users.find).length, 1);
});

test("with the runner's spies, a stubbed result is still checked", () => {
  const { users } = mock<Services>({}, { spy: (implementation) => spies.fn(implementation) });
  foreign(users.count).mock.mockImplementation(() => 2);
  assert.deepEqual([users.count(), foreign(users.count).mock.callCount()], [2, 1]);
  foreign(users.count).mock.mockImplementation(() => "2");
  assert.throws(() => users.count(), blames("implementation", "result"));
});

test("nested mocks are made on first use, and then kept", async () => {
  let made = 0;
  const services = mock<Services>({}, { spy: (implementation) => (made++, implementation) });
  assert.equal(made, 3);
  assert.equal(services.users, services.users);
  assert.equal(services.begin(), services.begin());
  assert.equal(await services.connect(), await services.connect());
  assert.equal(made, 7);
  (await services.connect()).commit();
  assert.deepEqual([callsOf((await services.connect()).commit), callsOf(services.begin().commit)], [[[]], []]);
  assert.notEqual(mock<Services>().users, services.users);
});

test("arguments and results cross as themselves, and results are checked", async () => {
  const transaction = { commit: () => true };
  const seen: unknown[] = [];
  const services = mock<Services>({
    begin: () => transaction,
    on: (listener) => void seen.push(listener),
    connect: async () => foreign({}),
    users: { count: () => foreign("3") },
  });
  const listener = () => {};
  services.on(listener);
  assert.equal(seen[0], listener);
  assert.equal(services.begin(), transaction);
  await assert.rejects(services.connect(), blames("implementation", "result.commit"));
  assert.throws(
    () => services.users.count(),
    (error: Error) =>
      /^Users\.count returned/.test(error.message) && /mocks\.test/.test(/at .*:\d+/.exec(error.stack!)![0]),
  );
});

test("overloads and keyed generics answer, and are checked, by their arguments", () => {
  interface Keys {
    port: number;
    host: string;
    users: Users;
    begun: Transaction;
  }
  interface Config {
    parse(text: string): number;
    parse(count: number): string;
    read(options?: { raw?: true }): number[];
    read(encoding: "utf8"): string;
    get<K extends keyof Keys>(key: K): Keys[K];
  }
  const config = mock<Config>();
  assert.deepEqual([config.parse("a"), config.parse(1), config.get("port"), config.get("host")], [0, "", 0, ""]);
  assert.deepEqual([config.get("users").count(), config.get("begun").commit()], [0, false]);
  assert.deepEqual([config.read(), config.read("utf8")], [[], ""]);
  assert.equal(config.get("users"), config.get("users"));
  assert.throws(() => config.get(foreign("other")), blames("caller", "key"));
  const stubbed = mock<Config>({ get: () => foreign(80) });
  assert.equal(stubbed.get("port"), 80);
  assert.throws(() => stubbed.get("host"), blames("implementation"));
});

test("optional members are absent until given or written, and are then checked", () => {
  interface Socket {
    label?: string;
    close?(code: number): boolean;
    onclose: (() => void) | null;
    load: () => number;
  }
  const socket = mock<Socket>();
  assert.deepEqual(Object.keys(socket).sort(), ["load", "onclose"]);
  const handler = () => {};
  socket.onclose = handler;
  assert.equal(socket.onclose, handler);
  socket.close = () => true;
  assert.deepEqual([socket.close(1), callsOf(socket.close)], [true, [[1]]]);
  socket.load = () => foreign("1");
  assert.throws(() => socket.load(), blames("implementation"));
  assert.throws(() => (socket.label = foreign(1)), blames("caller", "label"));
  assert.throws(() => mock<Socket>({ close: () => true }).close!(foreign("1")), blames("caller", "code"));
  assert.equal(mock<Socket>({ close: undefined }).close, undefined);
});

interface Counter {
  count: number;
  readonly double: number;
  add(step: number): this;
  reset(): void;
}

test("in a literal, this is the mock, and a getter is run and checked at each read", () => {
  const members = { count: 1 };
  const counter = mock<Counter>({
    ...members,
    get double() {
      return this.count > 5 ? foreign("many") : this.count * 2;
    },
    add(step) {
      this.count += step;
      return this;
    },
  });
  const { add } = counter;
  assert.equal(add(2), counter);
  assert.deepEqual([counter.count, counter.double], [3, 6]);
  assert.throws(() => counter.add(9).double, blames("implementation", "double"));
});

test("an instance keeps its state and its private fields, at any depth", () => {
  class Fake {
    #calls = 0;
    count = 0;
    get double() {
      return this.#calls * 2;
    }
    add(step: number) {
      this.#calls++;
      this.count += step;
      return this;
    }
  }
  const direct = mock<Counter>(foreign(new Fake()));
  for (const counter of [direct, mock<{ counter: Counter }>({ counter: foreign(new Fake()) }).counter]) {
    assert.equal(counter.add(5), counter);
    counter.count++;
    counter.reset();
    assert.deepEqual([counter.add(1).count, counter.double, callsOf(counter.add)], [7, 4, [[5], [1]]]);
  }
  assert.match(inspect(direct), /count: 7/);
  const [fake, born, tags, users] = [new Fake(), new Date(), ["a"], mock<Users>()];
  const held = mock<{ fake: Fake; born: Date; tags: string[]; users: Users }>({ fake, born, tags, users });
  assert.ok(held.fake === fake && held.born === born && held.tags === tags && held.users === users);
  const options = { tries: 1 };
  assert.equal(mock<{ options: { tries: number; onRetry?(): void } }>({ options }).options, options);
  assert.equal(mock<Fake>().add(1).count, 0);
});

test("nested partials are completed, in lists and unions too", () => {
  type Figure = { kind: "circle"; radius: number; area(): number } | { kind: "square"; side: number; area(): number };
  const scene = mock<{ figures: Figure[]; owner: User; pair: [Users, number]; spare?: Users }>({
    figures: [{ kind: "square", area: () => 4 }, { radius: 2 }, { side: 3 }],
    owner: { role: "guest", boss: { tags: ["a"] } },
    spare: {},
  });
  assert.deepEqual(
    scene.figures.map((figure) => [figure.kind, figure.area()]),
    [
      ["square", 4],
      ["circle", 0],
      ["square", 0],
    ],
  );
  assert.deepEqual(structuredClone(scene.owner).boss, { id: "u-0", role: "admin", tags: ["a"], boss: null });
  assert.deepEqual([scene.pair[0].count(), scene.spare!.count(), callsOf(scene.pair[0].count)], [0, 0, [[]]]);
  assert.equal(mock<Figure>({ kind: "square" }).kind, "square");
  assert.equal(mock<Users | undefined>()?.count(), 0);
  assert.throws(() => mock<Figure>(foreign({ kind: "square", side: "1" })), mismatchAt("side"));
  assert.throws(() => mock<Figure>(foreign({ kind: "circle", radius: "1", area: 1 })), mismatchAt("radius", "area"));
});

test("symbols, iterables and thenables", async () => {
  const secret = Symbol("secret");
  interface Cursor {
    next(): IteratorResult<number>;
    [Symbol.iterator](): Cursor;
    [secret](): number;
  }
  interface Feed extends AsyncIterable<string> {
    lines(): Iterable<string>;
  }
  const cursor = mock<Cursor>({ [secret]: () => 1 });
  assert.deepEqual([[...cursor], callsOf(cursor[Symbol.iterator]), cursor[secret]()], [[], [[]], 1]);
  for await (const line of mock<Feed>()) assert.fail(line);
  assert.deepEqual([[...mock<Feed>().lines()], [...mock<Iterable<number>>()]], [[], []]);
  const lines = ["a"];
  assert.equal(mock<Feed>({ lines: () => lines }).lines(), lines);
  assert.throws(() => [...mock<Feed>({ lines: () => foreign([1]) }).lines()], blames("implementation", "result[0]"));
  interface Query extends PromiseLike<string[]> {
    where(text: string): Query;
  }
  assert.deepEqual(await mock<Query>().where("a"), []);
  assert.equal(await mock<Promise<number>>(), 0);
});

test("functions and classes", () => {
  interface Fetch {
    (url: string): number;
    defaults: { retry(): boolean };
    abort(): string;
  }
  const fetch = mock<Fetch>({ abort: () => "done" });
  assert.deepEqual([fetch("a"), fetch.abort(), fetch.defaults.retry(), callsOf(fetch)], [0, "done", false, [["a"]]]);
  assert.throws(() => fetch(foreign(1)), blames("caller", "url"));
  const measure = mock<(text: string) => number>((text) => text.length);
  assert.deepEqual([measure("abc"), measure.length, callsOf(measure)], [3, 1, [["abc"]]]);
  // @ts-expect-error -- the compiler holds a function to its type too
  const wrong = mock<() => number>(() => "1");
  assert.throws(wrong, blames("implementation"));

  type Opener = new (url: string) => Transaction;
  for (const Open of [mock<Opener>(), mock<{ Open: Opener }>().Open]) {
    assert.deepEqual([new Open("a").commit(), callsOf(Open)], [false, [["a"]]]);
    assert.throws(() => new Open(foreign(1)), blames("caller", "url"));
  }
  class Real {
    static version = () => 2;
    commit = () => true;
  }
  const Wrapped = mock<typeof Real>(Real);
  assert.ok(new Wrapped() instanceof Real && new Wrapped() instanceof Wrapped && Wrapped.version() === 2);
  assert.equal(mock<{ Open: Opener }>({ Open: Real }).Open, Real);
});

test("a recursive type gives mocks without end, and can still be printed and checked", async () => {
  interface Branches {
    left: Tree;
    right: Tree;
  }
  interface Tree {
    branches: Branches;
    parent: Tree;
    size(): number;
    grow(other: Tree): Tree;
  }
  const tree = mock<Tree>({ size: () => 4 });
  assert.equal(new Set([tree, tree.parent, tree.parent.parent, tree.parent.parent.branches.left]).size, 4);
  assert.equal(tree.grow(tree.parent).grow(tree).size(), 4);
  assert.deepEqual(Object.keys(tree).sort(), ["branches", "grow", "parent", "size"]);
  assert.ok(inspect(tree, { depth: null }).length + JSON.stringify(tree).length < 3000);
  assert.equal(coerce<Tree>(foreign(tree)).size(), 4);
  interface Link {
    pair: [Link, Link];
    next: Promise<Link>;
    size(): number;
  }
  assert.equal((await mock<Link>().pair[1].next).pair[0].size(), 0);
  const loop: DeepMembers<Tree> = {};
  loop.parent = loop;
  const looped = mock<Tree>(loop);
  assert.equal(looped.parent, looped);
});

test("an index signature has the entries that were given or written, and no others", () => {
  const handlers = mock<Record<string, (count: number) => string>>({ a: () => "a" });
  handlers.b = () => foreign(1);
  assert.deepEqual([handlers.a!(1), callsOf(handlers.a!), handlers.c], ["a", [[1]], undefined]);
  assert.throws(() => handlers.b!(1), blames("implementation"));
  assert.throws(() => (handlers.c = foreign(1)), blames("caller", "c"));
  assert.equal(mock<Record<string, Users>>({ main: {} }).main!.count(), 0);
});

test("a library's types", async () => {
  interface Host {
    server: Server;
    events: EventEmitter;
    response: Response;
    sizes: Map<string, number>;
  }
  const events = new EventEmitter();
  const host = mock<Host>({ events, server: { listening: true }, response: { ok: false, json: async () => 1 } });
  assert.ok(host.events === events && host.server.listening && quacksLike<Host>(foreign(host)));
  assert.deepEqual([await host.response.json(), host.sizes], [1, new Map()]);
  class Gateway extends Server {}
  const { server, gateway } = mock<{ server: Server; gateway: Gateway }>();
  for (const each of [server, gateway]) {
    const { listen, setTimeout, getMaxListeners, rawListeners, removeListener, setMaxListeners } = each;
    for (const method of [listen, setTimeout, getMaxListeners, rawListeners, removeListener, setMaxListeners])
      assert.deepEqual(callsOf(foreign(method)), []);
  }
  const emitter = mock<Host>().events;
  emitter.emit("a", 1);
  assert.deepEqual(callsOf(emitter.emit), [["a", 1]]);
  assert.deepEqual([mock<EventEmitter>().emit("a"), mock<Map<string, number>>({ size: 2 }).size], [false, 2]);
});

test("a built-in value is real, unless members are given", () => {
  assert.deepEqual(
    [mock<Buffer>(), mock<Uint8Array>(), mock<Date>()],
    [Buffer.alloc(0), new Uint8Array(), new Date(0)],
  );
  assert.ok(mock<URL>(undefined, { missing: "sample" }) instanceof URL);
  assert.equal(mock<Date>({ getTime: () => 5 }).getTime(), 5);
});

test('missing: "throw" refuses what was not given, until it is written', () => {
  const services = mock<Services>({ users: { count: () => 1 } }, { missing: "throw" });
  const refused = (member: string) => (error: unknown) =>
    error instanceof NotImplementedError && error.member === member;
  assert.throws(() => services.name, refused("name"));
  assert.throws(() => services.begin(), refused("begin"));
  assert.throws(() => services.users.find("a"), refused("find"));
  assert.throws(() => mock<Services>({}, { missing: "throw" }).users.count(), /Users\.count is not implemented/);
  assert.deepEqual([{ ...services }.users.count(), callsOf(services.begin)], [1, [[]]]);
  assert.ok(quacksLike<Services>(foreign(services)));
  assert.doesNotMatch(inspect(services), /name/);
  services.name = "a";
  assert.equal({ ...services }.name, "a");
  assert.throws(() => mock<{ fail(): never }>().fail(), refused("fail"));
});

test('missing: "sample" gives fitting values, by seed and whatever the order of use', async () => {
  interface Source {
    title: string;
    users: Users;
    load(): Promise<User>;
    isText(value: unknown): value is string;
  }
  const source = (seed: number) => mock<Source>({}, { missing: "sample", seed });
  const [first, second] = [source(1), source(1)];
  const count = first.users.count();
  assert.deepEqual([first.title, await first.load(), count], [second.title, await second.load(), second.users.count()]);
  const users = await Promise.all(Array.from({ length: 20 }, (_, seed) => source(seed).load()));
  assert.ok(quacksLike<User[]>(foreign(users)) && new Set(users.map(({ id }) => id)).size > 5);
  assert.ok(new Set(Array.from({ length: 20 }, () => first.users.count())).size > 5);
  assert.deepEqual([first.isText("a"), first.isText(1)], [true, false]);
});

test("a mock can be printed, spread, frozen and compared", () => {
  const services = mock<Services>({ name: "a" });
  assert.match(inspect(services), /name: 'a',[^]*users: \{ find: \[Function: find\]/);
  assert.deepEqual(JSON.parse(JSON.stringify(services)), { name: "a", users: {} });
  assert.equal(String(services), "[object Object]");
  assert.deepEqual({ ...services }, services);
  assert.notDeepEqual({ ...services, name: "b" }, services);
  assert.equal({ ...services }.users.count(), 0);
  assert.equal(Object.freeze(mock<Services>()).users.count(), 0);
});

test("a generic helper can pass its shape on", () => {
  const strict = <T>(members: DeepMembers<T>, shape?: Shape<T>): T => mock<T>(members, { missing: "throw" });
  const users: Users = mock();
  assert.deepEqual([strict<Users>({ count: () => 1 }).count(), users.count()], [1, 0]);
});

test("bad input is refused with its cause", () => {
  assert.throws(() => mock<Services>(foreign({ name: 1, users: { count: 2 } })), mismatchAt("name", "users.count"));
  assert.throws(() => mock<Services>(foreign({ begin: {}, users: new Date() })), CoercionError);
  assert.throws(() => mock<Users>(foreign("a")), /members of a mock must be an object/);
  assert.throws(() => mock<Users>(foreign(() => 1)), CoercionError);
  assert.throws(() => mock<Users>({}, foreign({ missing: "zero" })), /missing must be .* and is "zero"/);
  assert.throws(() => mock<Users>({}, foreign({ spy: spies })), /spy must be a function/);
  assert.throws(() => mock<Users>({}, foreign({ spy: () => 1 })), /spy must make a mock function.*returned number/);
  assert.throws(() => mock<Users>({}, { seed: NaN }), /seed must be a finite number/);
  assert.throws(() => callsOf(() => 1), /takes a method of a mock/);
});
