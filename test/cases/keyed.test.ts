// Calls under signatures that one argument chooses, and what else declarations say beyond plain types.
import assert from "node:assert/strict";
import { test } from "node:test";
import { coerce, quacksLike } from "quacks";
import { blames, foreign } from "./expect.js";

interface Settings {
  port: number;
  host: string;
}

test("the second key is one of those that the first allows", () => {
  interface Tables {
    users: { id: number; name: string };
    tags: { label: string };
  }
  interface Database {
    put<T extends keyof Tables, C extends keyof Tables[T]>(table: T, column: C, value: Tables[T][C]): void;
  }
  const database = coerce<Database>({ put() {} });
  database.put("users", "id", 1);
  database.put("tags", "label", "new");
  assert.throws(() => database.put("users", "id", foreign("1")), blames("caller"));
  assert.throws(() => foreign(database).put("tags", "id", 1), blames("caller"));
});

test("a key that is not listed gets the generic signature", () => {
  interface Config {
    get<K extends keyof Settings | string>(key: K): K extends keyof Settings ? Settings[K] : unknown;
  }
  const config = coerce<Config>(foreign({ get: () => true }));
  assert.equal(config.get("verbose"), true);
  assert.throws(() => config.get("port"), blames("implementation"));
});

test("enums, booleans and rest tuples hold keys too", () => {
  enum Unit {
    Count,
    Label,
  }
  interface Meter {
    read<U extends Unit>(unit: U): [number, string][U];
    dump<Raw extends boolean = false>(raw?: Raw): Raw extends true ? number[] : string;
    set<K extends keyof Settings>(...args: [key: K, value: Settings[K]]): void;
  }
  const meter = coerce<Meter>(foreign({ read: () => 1, dump: () => "text", set() {} }));
  assert.deepEqual([meter.read(Unit.Count), meter.dump(), meter.dump(false)], [1, "text", "text"]);
  assert.throws(() => meter.read(Unit.Label), blames("implementation"));
  assert.throws(() => meter.dump(true), blames("implementation"));
  assert.throws(() => meter.set("host", foreign(1)), blames("caller"));
});

test("a callable type and a class without annotations are keyed", () => {
  const get = coerce<<K extends keyof Settings>(key: K) => Settings[K]>(foreign(() => 80));
  assert.equal(get("port"), 80);
  assert.throws(() => get("host"), blames("implementation"));
  class Store {
    constructor(private readonly values: Settings) {}
    get<K extends keyof Settings>(key: K) {
      return this.values[key];
    }
  }
  const store = coerce<Store>(new Store(foreign({ port: "80", host: "h" })));
  assert.equal(store.get("host"), "h");
  assert.throws(() => store.get("port"), blames("implementation"));
});

test("where two arguments share a type parameter, neither is held to the other", () => {
  interface Picker {
    last<K extends keyof Settings>(first: K, ...more: K[]): Settings[K];
  }
  const settings = { port: 80, host: "h" };
  const picker = coerce<Picker>(foreign({ last: (...keys: (keyof Settings)[]) => settings[keys[keys.length - 1]] }));
  assert.equal(picker.last("port", "host"), "h");
});

test("a guard's type follows its key", () => {
  interface Validator {
    accepts<K extends keyof Settings>(key: K, value: unknown): value is Settings[K];
  }
  const validator = coerce<Validator>(foreign({ accepts: () => true }));
  assert.equal(validator.accepts("port", 80), true);
  assert.throws(() => validator.accepts("port", "80"), blames("implementation"));
});

test("a generic setter takes its own type", () => {
  interface Field<T> {
    get value(): T;
    set value(value: T | null);
    clear(): void;
  }
  const field = coerce<Field<number>>({ value: 1, clear() {} });
  assert.throws(() => (field.value = foreign("1")), blames("caller"));
  field.value = null;
});

namespace Codes {
  export const enum Erased {
    One,
  }
  export const version = 1;
}

test("a const enum need not be there", () => {
  assert.deepEqual(
    [quacksLike<typeof Codes>(foreign({ version: Codes.version })), quacksLike<typeof Codes>(foreign({}))],
    [true, false],
  );
});
