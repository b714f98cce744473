import { coerce, quacksLike } from "quacks";
import { isRecord, rowsOf, source } from "../row.js";
import type { Echo, Kind } from "../row.js";

interface Closable {
  open(path: string): void;
  close(): void;
}

/** @signed */
class File {
  open(path: string): void {
    void path;
  }
  close(): void {}
}

class Socket {
  open(): void {}
  close(): void {}
}

function isClosable(value: unknown): boolean {
  return isRecord(value) && typeof value.open === "function" && typeof value.close === "function";
}

const makers = {
  "its instance": () => new File(),
  "another class": () => new Socket(),
  "a plain object": () => ({ open() {}, close() {} }),
};

const kinds = Object.entries(makers).map(([name, make]): Kind => ({
  name,
  make,
  misuse: { open() {} },
  quacks: (value) => quacksLike<Closable>(value),
  view: coerce<Echo<Closable>>(source),
  hand: isClosable,
}));

export const rows = kinds.flatMap(rowsOf);
