import { coerce, quacksLike } from "quacks";
import { isRecord, rowsOf, source } from "../row.js";
import type { Echo, Kind } from "../row.js";

interface Item {
  id: number;
  name: string;
}

function isItem(value: unknown): boolean {
  return isRecord(value) && typeof value.id === "number" && typeof value.name === "string";
}

function makeItems(first: number): Item[] {
  return Array.from({ length: 8 }, (_, at) => ({ id: first + at, name: "item" }));
}

function isItemMap(value: unknown): boolean {
  if (!(value instanceof Map)) return false;
  for (const [key, item] of value) if (typeof key !== "string" || !isItem(item)) return false;
  return true;
}

function isItemSet(value: unknown): boolean {
  if (!(value instanceof Set)) return false;
  for (const item of value) if (!isItem(item)) return false;
  return true;
}

function isRecordOf(value: unknown, fits: (key: string, item: unknown) => boolean): boolean {
  if (!isRecord(value)) return false;
  for (const key of Object.keys(value)) if (!fits(key, value[key])) return false;
  return true;
}

function isPath(value: unknown): boolean {
  if (!Array.isArray(value) || value.length < 2) return false;
  for (let at = 1; at < value.length - 1; at++) if (typeof value[at] !== "number") return false;
  return typeof value[0] === "string" && typeof value[value.length - 1] === "boolean";
}

const kinds: Kind[] = [
  {
    name: "array",
    make: (id) => makeItems(id),
    misuse: [{}],
    quacks: (value) => quacksLike<Item[]>(value),
    view: coerce<Echo<Item[]>>(source),
    hand: (value) => Array.isArray(value) && value.every(isItem),
  },
  {
    name: "tuple",
    make: (id) => ["a", id],
    misuse: ["a"],
    quacks: (value) => quacksLike<[string, number]>(value),
    view: coerce<Echo<[string, number]>>(source),
    hand: (value) =>
      Array.isArray(value) && value.length === 2 && typeof value[0] === "string" && typeof value[1] === "number",
  },
  {
    name: "tuple with a middle rest",
    make: (id) => ["a", id, 2, 3, true],
    misuse: ["a", 1],
    quacks: (value) => quacksLike<[string, ...number[], boolean]>(value),
    view: coerce<Echo<[string, ...number[], boolean]>>(source),
    hand: isPath,
  },
  {
    name: "Map",
    make: (id) => new Map(makeItems(id).map((item) => [`k${item.id}`, item])),
    misuse: new Map([["a", {}]]),
    quacks: (value) => quacksLike<Map<string, Item>>(value),
    view: coerce<Echo<Map<string, Item>>>(source),
    hand: isItemMap,
  },
  {
    name: "Set",
    make: (id) => new Set(makeItems(id)),
    misuse: new Set([{}]),
    quacks: (value) => quacksLike<Set<Item>>(value),
    view: coerce<Echo<Set<Item>>>(source),
    hand: isItemSet,
  },
  {
    name: "array of Maps",
    make: (id) => [id, 0].map((first) => new Map(makeItems(first).map((item) => [`k${item.id}`, item]))),
    misuse: [new Map([["a", {}]])],
    quacks: (value) => quacksLike<Map<string, Item>[]>(value),
    view: coerce<Echo<Map<string, Item>[]>>(source),
    hand: (value) => Array.isArray(value) && value.every(isItemMap),
  },
  {
    name: "string index",
    make: (id) => ({ a: id, b: 2, c: 3 }),
    misuse: { a: "" },
    quacks: (value) => quacksLike<Record<string, number>>(value),
    view: coerce<Echo<Record<string, number>>>(source),
    hand: (value) => !Array.isArray(value) && isRecordOf(value, (_, item) => typeof item === "number"),
  },
  {
    name: "number index",
    make: (id) => ({ 1: `s${id}`, 2: "b", 3: "c" }),
    misuse: { 1: 1 },
    quacks: (value) => quacksLike<Record<number, string>>(value),
    view: coerce<Echo<Record<number, string>>>(source),
    hand: (value) => isRecordOf(value, (key, item) => typeof item === "string" || String(Number(key)) !== key),
  },
  {
    name: "template index",
    make: (id) => ({ "data-a": `s${id}`, "data-b": "b", other: 1 }),
    misuse: { "data-a": 1 },
    quacks: (value) => quacksLike<Record<`data-${string}`, string>>(value),
    view: coerce<Echo<Record<`data-${string}`, string>>>(source),
    hand: (value) => isRecordOf(value, (key, item) => typeof item === "string" || !key.startsWith("data-")),
  },
  {
    name: "symbol index",
    make: (id) => ({ [Symbol.for("a")]: id }),
    misuse: { [Symbol.for("a")]: "" },
    quacks: (value) => quacksLike<Record<symbol, number>>(value),
    view: coerce<Echo<Record<symbol, number>>>(source),
    hand: (value) =>
      isRecord(value) && Object.getOwnPropertySymbols(value).every((key) => typeof value[key] === "number"),
  },
];

export const rows = kinds.flatMap(rowsOf);
