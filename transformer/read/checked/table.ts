import type { Descriptor, StoredNode } from "../../../runtime/core/format.js";
import type { Port } from "../../compiler/port.js";
import { canonicalTable, mapRefs } from "../canonical.js";
import type { Table } from "../canonical.js";
import { readUncut, readWithCuts } from "../descriptor.js";
import type { Reader, Surroundings } from "../reader.js";

// Reads the types of a file's checked functions into one table, so that a type that many of them take is read once.

/** No shape is ever asked for, so each type parameter is its constraint. */
const SURROUNDINGS: Surroundings = {
  inputFor: () => undefined,
  hasShape: () => false,
  owns: () => false,
  onlyTests: true,
};

/** Runs `read`, and reports what stops it as a fault of that one function. */
export type Attempt<Item> = (item: Item, read: () => void) => void;

/** The types of some functions, before they are made canonical. */
export class SharedTable<Item> {
  readonly nodes: StoredNode[] = [];
  /** The place of each function's type. One that could not be read has none. */
  readonly roots = new Map<Item, number>();

  constructor(
    private readonly port: Port,
    private readonly namesDeclarers: boolean,
    private readonly start: (reader: Reader, item: Item) => number,
    private readonly attempt: Attempt<Item>,
  ) {}

  /** A group that meets an error or a limit is halved, until each function gets the result that it would get alone. */
  read(items: Item[]): void {
    const start = (reader: Reader): number[] => items.map((item) => this.start(reader, item));
    const [first, second] = items;
    if (!first) return;
    const surroundings = { ...SURROUNDINGS, namesDeclarers: this.namesDeclarers };
    if (!second) return this.attempt(first, () => this.#append(items, readWithCuts(this.port, surroundings, start)));
    const table = readUncut(this.port, surroundings, start);
    if (table) return this.#append(items, table);
    const half = Math.ceil(items.length / 2);
    this.read(items.slice(0, half));
    this.read(items.slice(half));
  }

  /** The canonical table of these functions, and their places in it. */
  finish(items: Item[]): { descriptor: Descriptor; roots: number[] } {
    const { nodes, roots } = canonicalTable({
      nodes: this.nodes,
      roots: items.flatMap((item) => this.roots.get(item) ?? []),
    });
    return { descriptor: nodes, roots };
  }

  #append(items: Item[], { nodes, roots }: Table): void {
    const offset = this.nodes.length;
    for (const node of nodes) this.nodes.push(offset ? mapRefs(node, (ref) => ref + offset) : node);
    items.forEach((item, at) => this.roots.set(item, (roots[at] ?? 0) + offset));
  }
}
