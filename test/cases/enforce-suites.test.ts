// What real packages do, as their own tests showed under `enforce`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { enforce } from "quacks";
import { blames, foreign } from "./expect.js";

test("a function that is its own member stays so, and is checked under that name too", () => {
  interface Parse {
    (text: string): number;
    parse: Parse;
  }
  const original = (text: string) => text.length;
  const parse = enforce<Parse>(foreign(Object.assign(original, { parse: original, default: original })));
  for (const each of [parse.parse, foreign(parse).default, Object.getOwnPropertyDescriptor(parse, "parse")?.value])
    assert.equal(each, parse);
  assert.throws(() => parse.parse(foreign(1)), blames("caller", "text"));
});

class Cursor {
  seek(key: string): string {
    return key;
  }
}

class Database {
  #listeners: (() => void)[] = [];
  #resources: Cursor[] = [];
  on(listener: () => void): void {
    this.#listeners.push(listener);
  }
  attach(resource: Cursor): void {
    this.#resources.push(resource);
  }
  cursor(): Cursor {
    const cursor = new Cursor();
    this.attach(cursor);
    return cursor;
  }
  adopt(cursor: Cursor): Cursor {
    this.attach(cursor);
    return cursor;
  }
  transaction(run: () => Cursor): Cursor {
    return run();
  }
  emit(): void {
    for (const listener of this.#listeners) listener();
  }
  last(): Cursor {
    return this.#resources[this.#resources.length - 1];
  }
}

test("a result that registered itself with its maker is checked", () => {
  const database = enforce<Database>(new Database());
  database.on(() => {});
  assert.throws(() => database.cursor().seek(foreign(1)), blames("caller", "key"));
});

test("what the caller registers, from a callback too, is left alone", () => {
  const database = enforce<Database>(new Database());
  database.on(() => database.attach(new Cursor()));
  const attached = (cursor: Cursor) => (database.attach(cursor), cursor);
  const cursors = [database.adopt(new Cursor()), database.transaction(() => attached(new Cursor()))];
  database.emit();
  for (const cursor of [...cursors, database.last()]) assert.deepEqual(Reflect.ownKeys(cursor), []);
});
