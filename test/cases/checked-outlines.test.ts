// A checked function reads the signatures of its arguments' methods in outline, to print and to compare them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { blames, foreign } from "./expect.js";

interface Row {
  id: string;
  cells: number[];
}

interface Rows extends Array<Row> {
  total: number;
}

type Found = Row | { reason: string };

interface Store {
  find(query: { where: { id: string }; near?(row: Row): boolean }, order: "up" | "down"): Promise<Map<string, Row[]>>;
  first<Key extends string>(key: Key, since: Date): Found;
  all(): Rows;
  save(row: Row): void;
}

/** @checked */
function open(store: Store): void {
  void store;
}

const sound = { find() {}, first() {}, all() {}, save() {} };

test("a message spells out the signature of a missing method", () => {
  const signatures = {
    find: 'find(query: { where: { id: string }; near?(row: Row): boolean }, order: "down" | "up"): Promise<Map<string, Row[]>>',
    first: "first(key: Key, since: Date): Found",
    all: "all(): Rows",
  };
  for (const [name, signature] of Object.entries(signatures)) {
    assert.throws(
      () => open(foreign({ ...sound, [name]: undefined })),
      (error: Error) => error.message.includes(`expected ${signature}`),
    );
  }
});

/** @signed */
class Agreeing {
  find(): Promise<Map<string, { id: string; cells: number[]; more: true }[]>> {
    return Promise.resolve(new Map());
  }
  first(key: "a", since: object): { reason: string } {
    return { reason: key + typeof since };
  }
  all(): Row[] {
    return [];
  }
  save(row: { id: string }): void {
    void row;
  }
}

test("a signed class whose signatures may serve is accepted", () => {
  assert.doesNotThrow(() => open(foreign(new Agreeing())));
});

test("a signed class that has a primitive in the place of an object is refused", () => {
  /** @signed */
  class SavesText {
    save(row: string): void {
      void row;
    }
  }
  /** @signed */
  class FindsCounts {
    find(): Promise<number> {
      return Promise.resolve(0);
    }
  }
  const { find, first, all, save } = sound;
  assert.throws(
    () => open(foreign(Object.assign(new SavesText(), { find, first, all }))),
    blames("caller", "store.save"),
  );
  assert.throws(
    () => open(foreign(Object.assign(new FindsCounts(), { first, all, save }))),
    blames("caller", "store.find"),
  );
});

test("a type that one function meets only in a signature is still checked in full for another", () => {
  /** @checked */
  function keep(row: Row): void {
    void row;
  }
  assert.throws(() => keep(foreign({ id: "a", cells: ["1"] })), blames("caller", "row.cells[0]"));
});

test("type parameters that share a name keep their own constraints", () => {
  interface Box<Item> {
    item: Item;
  }
  /** @checked */
  function text<T extends string>(box: Box<T>): void {
    void box;
  }
  /** @checked */
  function count<T extends number>(box: Box<T>): void {
    void box;
  }
  text({ item: "a" });
  count({ item: 1 });
  assert.throws(() => text(foreign({ item: 1 })), blames("caller", "box.item"));
  assert.throws(() => count(foreign({ item: "a" })), blames("caller", "box.item"));
});
