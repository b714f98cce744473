// What checked functions meet in a real codebase: getters and Proxies that call back, half-built objects, large trees.
import assert from "node:assert/strict";
import { test } from "node:test";
import { onViolation } from "quacks/checked";
import { blames, foreign } from "./expect.js";

/** What a handler hears while `run` runs. */
async function heardIn(run: () => unknown): Promise<string[]> {
  const heard: string[] = [];
  const stop = onViolation(({ blame, path }) => void heard.push(`${blame} ${path}`));
  try {
    await run();
  } finally {
    stop();
  }
  return heard;
}

test("under a handler nothing throws and a promise stays itself, until the handler is taken off", async () => {
  const pending = Promise.resolve("1");
  /** @checked */
  const count = (id: string): Promise<number> => foreign(id && pending);
  /** @checked */
  const half = (n: number): number => foreign(`${n}`);
  const heard = await heardIn(async () => {
    assert.equal(count(foreign(1)), pending);
    await pending;
    assert.equal(half(foreign("a")), "a");
  });
  assert.deepEqual(heard, ["caller id", "implementation result", "caller n", "implementation result"]);
  assert.throws(() => count(foreign(1)), blames("caller", "id"));
  assert.throws(() => half(1), blames("implementation"));
  assert.throws(() => onViolation(foreign(undefined)), /needs a function/);
});

test("handlers nest, and a handler's own calls are not checked", async () => {
  /** @checked */
  const log = (text: string): void => void text;
  let inner = 0;
  const heard = await heardIn(() => {
    const stop = onViolation(() => log(foreign(++inner)));
    log(foreign(1));
    stop();
    log(foreign(2));
  });
  assert.deepEqual([inner, heard], [1, ["caller text"]]);
});

test("a getter or a Proxy may call a checked function with its own holder", () => {
  interface Basket {
    prices: number[];
    readonly total: number;
  }
  /** @checked */
  const add = (basket: Basket): number => basket.prices.reduce((sum, price) => sum + price, 0);
  let reads = 0;
  const total = (): number => (++reads > 100 ? 0 : add(basket));
  const basket: Basket = Object.defineProperty(foreign({ prices: [1, 2] }), "total", { get: total });
  const front: Basket = new Proxy(basket, { get: (target, key) => (key === "total" ? add(front) : target.prices) });
  assert.deepEqual([basket.total, front.total], [3, 3]);
  assert.ok(reads < 10, `the getter ran ${reads} times`);
  assert.throws(() => add(foreign({ prices: ["1"], total: 1 })), blames("caller", "basket.prices[0]"));
});

test("what cannot be read is no violation, and hides none", () => {
  type Link = { open: boolean; peer: string };
  /** @checked */
  const status = (link: Link | { code: number }): boolean => !!link;
  const closed = (open: unknown): Link =>
    Object.defineProperty(foreign({ open }), "peer", { get: () => assert.fail("not connected") });
  const { proxy, revoke } = Proxy.revocable(closed(true), {});
  revoke();
  assert.deepEqual([status(closed(false)), status(proxy)], [true, true]);
  assert.throws(() => status(closed("no")), blames("caller", "link.open"));
});

test("an object is held to its class only once it has been constructed", () => {
  /** @checked */
  const register = (owner: Page | string): boolean => !!owner;
  class Part {
    constructor() {
      register(foreign(this));
    }
  }
  class Page extends Part {
    isKnown = register(this);
    title?: string;
    lines: string[];
    constructor(lines: string[]) {
      super();
      register(this);
      this.lines = lines;
    }
  }
  assert.equal(register(new Page([])), true);
  assert.throws(() => register(new Page(foreign(undefined))), blames("caller", "owner.lines"));
});

interface Tree {
  readonly size: number;
  parent?: Tree;
  children: Tree[];
}

/** Nodes that count how often they are read. */
function nodesOf(count: number, parentAt: (at: number) => number, hasLinks: boolean) {
  const nodes: Tree[] = [];
  const meter = { reads: 0 };
  for (let at = 0; at < count; at++) {
    const parent = at ? nodes[parentAt(at)] : undefined;
    const node: Tree = Object.defineProperty(foreign({ children: [] }), "size", { get: () => ++meter.reads });
    if (hasLinks) node.parent = parent;
    parent?.children.push(node);
    nodes.push(node);
  }
  return { nodes, meter };
}

/** @checked */
function sizeOf({ children }: Tree): number {
  return children.reduce((sum, child) => sum + sizeOf(child), 1);
}

for (const [name, count, parentAt, hasLinks] of [
  ["a chain", 400, (at: number) => at - 1, false],
  ["a binary tree with links to parents", 3000, (at: number) => (at - 1) >> 1, true],
  ["a flat tree with links to parents", 3000, () => 0, true],
] as const) {
  test(`the descent of ${name} reads each node a bounded number of times`, () => {
    const { nodes, meter } = nodesOf(count, parentAt, hasLinks);
    assert.equal(sizeOf(nodes[0]!), count);
    assert.ok(meter.reads <= count * 40, `${count} nodes were read ${meter.reads} times`);
  });
}

test("in a value that has been walked, the node that is passed and new nodes are still checked", () => {
  const { nodes } = nodesOf(500, (at) => (at - 1) >> 1, true);
  const leaf = nodes.at(-1)!;
  sizeOf(nodes[0]!);
  leaf.children.push(foreign({ size: "1", children: [] }));
  assert.throws(() => sizeOf(leaf), blames("caller", "arg0.children[0].size"));
});

test("a small value is read whole at every call", () => {
  const { nodes } = nodesOf(40, (at) => at - 1, false);
  sizeOf(nodes[0]!);
  nodes.at(-1)!.children = foreign("none");
  assert.throws(() => sizeOf(nodes[0]!), blames("caller"));
});

test("a recursion that overflows the stack leaves the checks working", () => {
  /** @checked */
  const sink = (node: Tree): number => sink(node) + 1;
  assert.throws(() => sink({ size: 1, children: [] }), RangeError);
  assert.throws(() => sink(foreign({})), blames("caller"));
});
