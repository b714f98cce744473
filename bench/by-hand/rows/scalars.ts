import { coerce, quacksLike } from "quacks";
import { rowsOf, source } from "../row.js";
import type { Echo, Kind } from "../row.js";

enum Access {
  Read = 1,
  Write = 2,
  Run = 4,
}

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Seat = `${"a" | "b" | "c" | "d" | "e" | "f"}${Digit}`;

const SEATS = [..."abcdef"].flatMap((row) => Array.from({ length: 10 }, (_, digit) => row + digit));
const seats = new Set(SEATS);

const kinds: Kind[] = [
  {
    name: "string",
    make: (id) => `s${id}`,
    misuse: 1,
    quacks: (value) => quacksLike<string>(value),
    view: coerce<Echo<string>>(source),
    hand: (value) => typeof value === "string",
  },
  {
    name: "nullable",
    make: (id) => (id % 4 ? id : null),
    misuse: "",
    quacks: (value) => quacksLike<number | null>(value),
    view: coerce<Echo<number | null>>(source),
    hand: (value) => value === null || typeof value === "number",
  },
  {
    name: "3 literals",
    make: (id) => ["get", "put", "post"][id % 3],
    misuse: "head",
    quacks: (value) => quacksLike<"get" | "put" | "post">(value),
    view: coerce<Echo<"get" | "put" | "post">>(source),
    hand: (value) => value === "get" || value === "put" || value === "post",
  },
  {
    name: "60 literals",
    make: (id) => SEATS[id % 60],
    misuse: "z1",
    quacks: (value) => quacksLike<Seat>(value),
    view: coerce<Echo<Seat>>(source),
    hand: (value) => typeof value === "string" && seats.has(value),
  },
  {
    name: "bit enum",
    make: (id) => id % 8,
    misuse: 8,
    quacks: (value) => quacksLike<Access>(value),
    view: coerce<Echo<Access>>(source),
    hand: (value) => typeof value === "number" && (value & 7) === value,
  },
  {
    name: "bigint literals",
    make: (id) => BigInt(1 + (id % 2)),
    misuse: 3n,
    quacks: (value) => quacksLike<1n | 2n>(value),
    view: coerce<Echo<1n | 2n>>(source),
    hand: (value) => value === 1n || value === 2n,
  },
  {
    name: "template with a prefix",
    make: (id) => `user-${id}`,
    misuse: "admin-1",
    quacks: (value) => quacksLike<`user-${string}`>(value),
    view: coerce<Echo<`user-${string}`>>(source),
    hand: (value) => typeof value === "string" && value.startsWith("user-"),
  },
  {
    name: "template with a number",
    make: (id) => `${id}px`,
    misuse: "apx",
    quacks: (value) => quacksLike<`${number}px`>(value),
    view: coerce<Echo<`${number}px`>>(source),
    hand: (value) =>
      typeof value === "string" &&
      value.length > 2 &&
      value.endsWith("px") &&
      Number.isFinite(Number(value.slice(0, -2))),
  },
  {
    name: "template with two places",
    make: (id) => `u${id}@pond`,
    misuse: "pond",
    quacks: (value) => quacksLike<`${string}@${string}`>(value),
    view: coerce<Echo<`${string}@${string}`>>(source),
    hand: (value) => typeof value === "string" && value.includes("@"),
  },
  {
    name: "casing",
    make: (id) => `A${id}`,
    misuse: "a",
    quacks: (value) => quacksLike<Uppercase<string>>(value),
    view: coerce<Echo<Uppercase<string>>>(source),
    hand: (value) => typeof value === "string" && value === value.toUpperCase(),
  },
];

export const rows = kinds.flatMap(rowsOf);
