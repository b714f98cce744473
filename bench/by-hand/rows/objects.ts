import { coerce, quacksLike } from "quacks";
import { isRecord, rowsOf, source } from "../row.js";
import type { Echo, Kind } from "../row.js";

interface Tree {
  size: number;
  children: Tree[];
}

type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
type Figure = { kind: "circle"; radius: number } | { kind: "square"; side: number } | { kind: "dot" };

function makeTree(depth: number): Tree {
  return { size: depth, children: depth ? [makeTree(depth - 1), makeTree(depth - 1)] : [] };
}

function isTree(value: unknown): boolean {
  return (
    isRecord(value) && typeof value.size === "number" && Array.isArray(value.children) && value.children.every(isTree)
  );
}

function isJson(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isJson);
  if (isRecord(value)) return Object.values(value).every(isJson);
  return value === null || typeof value === "boolean" || typeof value === "number" || typeof value === "string";
}

function isFigure(value: unknown): boolean {
  if (!isRecord(value)) return false;
  if (value.kind === "circle") return typeof value.radius === "number";
  return value.kind === "square" ? typeof value.side === "number" : value.kind === "dot";
}

const kinds: Kind[] = [
  {
    name: "object",
    make: (id) => ({ id }),
    misuse: { id: "" },
    quacks: (value) => quacksLike<{ id: number; note?: string }>(value),
    view: coerce<Echo<{ id: number; note?: string }>>(source),
    hand: (value) =>
      isRecord(value) && typeof value.id === "number" && (value.note === undefined || typeof value.note === "string"),
  },
  {
    name: "with a method",
    make: (id) => ({ size: id, close() {} }),
    misuse: { size: 1 },
    quacks: (value) => quacksLike<{ size: number; close(): void }>(value),
    view: coerce<Echo<{ size: number; close(): void }>>(source),
    hand: (value) => isRecord(value) && typeof value.size === "number" && typeof value.close === "function",
  },
  {
    name: "intersection",
    make: (id) => ({ id, name: "a" }),
    misuse: { id: 1 },
    quacks: (value) => quacksLike<{ id: number } & { name: string }>(value),
    view: coerce<Echo<{ id: number } & { name: string }>>(source),
    hand: (value) => isRecord(value) && typeof value.id === "number" && typeof value.name === "string",
  },
  {
    name: "tagged union",
    make: (id) => [{ kind: "circle", radius: id }, { kind: "square", side: id }, { kind: "dot" }][id % 3],
    misuse: { kind: "square" },
    quacks: (value) => quacksLike<Figure>(value),
    view: coerce<Echo<Figure>>(source),
    hand: isFigure,
  },
  {
    name: "tree",
    make: () => makeTree(3),
    misuse: { size: 1, children: [{}] },
    quacks: (value) => quacksLike<Tree>(value),
    view: coerce<Echo<Tree>>(source),
    hand: isTree,
  },
  {
    name: "JSON",
    make: (id) => ({ id, tags: ["a", null], ship: { zip: "1" } }),
    misuse: { a: [undefined] },
    quacks: (value) => quacksLike<Json>(value),
    view: coerce<Echo<Json>>(source),
    hand: isJson,
  },
];

export const rows = kinds.flatMap(rowsOf);
