import { coerce, quacksLike } from "quacks";
import type { Shape } from "quacks";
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

interface Page<T> {
  total: number;
  items: T[];
}

/* eslint-disable @typescript-eslint/no-unused-vars -- the transformer passes each shape on */
function isPage<T>(value: unknown, shape?: Shape<T>): boolean {
  return quacksLike<Page<T>>(value);
}

function isBox<T>(value: unknown, shape?: Shape<T>): boolean {
  return quacksLike<{ held: T }>(value);
}

function echoPages<T>(shape?: Shape<T>): Echo<Page<T>> {
  return coerce<Echo<Page<T>>>(source);
}

function echoBoxes<T>(shape?: Shape<T>): Echo<{ held: T }> {
  return coerce<Echo<{ held: T }>>(source);
}

function isPageOf(value: unknown, fits: (item: unknown) => boolean): boolean {
  return isRecord(value) && typeof value.total === "number" && Array.isArray(value.items) && value.items.every(fits);
}

function isBoxOf(value: unknown, fits: (item: unknown) => boolean): boolean {
  return isRecord(value) && fits(value.held);
}

function isNumber(value: unknown): boolean {
  return typeof value === "number";
}

const isString = (value: unknown): boolean => typeof value === "string";
const isBoolean = (value: unknown): boolean => typeof value === "boolean";

const kinds: Kind[] = [
  {
    name: "a page of T",
    make: (id) => ({ total: 8, items: makeItems(id) }),
    misuse: { total: 1, items: [{}] },
    quacks: (value) => isPage<Item>(value),
    view: echoPages<Item>(),
    hand: (value) => isPageOf(value, isItem),
  },
  {
    name: "a scalar T",
    make: (id) => ({ held: id }),
    misuse: { held: "" },
    quacks: (value) => isBox<number>(value),
    view: echoBoxes<number>(),
    hand: (value) => isBoxOf(value, isNumber),
  },
];

export const rows = [
  ...kinds.flatMap(rowsOf),
  {
    name: "two Ts by turns",
    make: (id: number) => [{ held: id }, { held: { id, name: "item" } }],
    misuse: [{ held: 1 }, { held: 1 }],
    quacks: (pair: unknown[]) => isBox<number>(pair[0]) && isBox<Item>(pair[1]),
    hand: (pair: unknown[]) => isBoxOf(pair[0], isNumber) && isBoxOf(pair[1], isItem),
  },
  {
    name: "four Ts by turns",
    make: (id: number) => [id, { id, name: "item" }, "text", true].map((held) => ({ held })),
    misuse: [1, 1, 1, 1].map((held) => ({ held })),
    quacks: (all: unknown[]) =>
      isBox<number>(all[0]) && isBox<Item>(all[1]) && isBox<string>(all[2]) && isBox<boolean>(all[3]),
    hand: (all: unknown[]) =>
      isBoxOf(all[0], isNumber) && isBoxOf(all[1], isItem) && isBoxOf(all[2], isString) && isBoxOf(all[3], isBoolean),
  },
];
