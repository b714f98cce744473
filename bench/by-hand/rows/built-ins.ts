import { Readable } from "node:stream";
import { coerce, quacksLike } from "quacks";
import { isRecord, rowsOf, source } from "../row.js";
import type { Echo, Kind } from "../row.js";

const STREAM_METHODS = ["read", "pipe", "on", "once", "pause", "resume", "destroy", "push"];

const kinds: Kind[] = [
  {
    name: "Date",
    make: (id) => new Date(id),
    misuse: {},
    quacks: (value) => quacksLike<Date>(value),
    view: coerce<Echo<Date>>(source),
    hand: (value) => value instanceof Date,
  },
  {
    name: "Buffer",
    make: () => Buffer.alloc(4),
    misuse: new Uint8Array(4),
    quacks: (value) => quacksLike<Buffer>(value),
    view: coerce<Echo<Buffer>>(source),
    hand: (value) => Buffer.isBuffer(value),
  },
  {
    name: "AbortSignal",
    make: () => new AbortController().signal,
    misuse: {},
    quacks: (value) => quacksLike<AbortSignal>(value),
    view: coerce<Echo<AbortSignal>>(source),
    hand: (value) => value instanceof AbortSignal,
  },
  {
    name: "URL",
    make: (id) => new URL(`file:///${id}`),
    misuse: {},
    quacks: (value) => quacksLike<URL>(value),
    view: coerce<Echo<URL>>(source),
    hand: (value) => value instanceof URL,
  },
  {
    name: "Float64Array",
    make: () => new Float64Array(4),
    misuse: [1],
    quacks: (value) => quacksLike<Float64Array>(value),
    view: coerce<Echo<Float64Array>>(source),
    hand: (value) => value instanceof Float64Array,
  },
  {
    name: "Error",
    make: () => new RangeError("no"),
    misuse: {},
    quacks: (value) => quacksLike<Error>(value),
    view: coerce<Echo<Error>>(source),
    hand: (value) => value instanceof Error && typeof value.name === "string" && typeof value.message === "string",
  },
  {
    name: "string or Buffer",
    make: (id) => (id % 2 ? "text" : Buffer.alloc(4)),
    misuse: 1,
    quacks: (value) => quacksLike<string | Buffer>(value),
    view: coerce<Echo<string | Buffer>>(source),
    hand: (value) => typeof value === "string" || Buffer.isBuffer(value),
  },
  {
    name: "URL or options",
    make: (id) => ({ path: `/${id}` }),
    misuse: {},
    quacks: (value) => quacksLike<URL | { path: string }>(value),
    view: coerce<Echo<URL | { path: string }>>(source),
    hand: (value) => value instanceof URL || (isRecord(value) && typeof value.path === "string"),
  },
  {
    name: "library type",
    make: () => ({ body: new Readable() }),
    misuse: { body: {} },
    quacks: (value) => quacksLike<{ body: Readable }>(value),
    view: coerce<Echo<{ body: Readable }>>(source),
    hand: (value) => {
      const body = isRecord(value) && value.body;
      return isRecord(body) && STREAM_METHODS.every((key) => typeof body[key] === "function");
    },
  },
  {
    name: "constructor",
    make: () => ({ create: Map }),
    misuse: { create: () => ({}) },
    quacks: (value) => quacksLike<{ create: new () => object }>(value),
    view: coerce<Echo<{ create: new () => object }>>(source),
    hand: (value) => isRecord(value) && typeof value.create === "function" && value.create.prototype !== undefined,
  },
];

export const rows = kinds.flatMap(rowsOf);
