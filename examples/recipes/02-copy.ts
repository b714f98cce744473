// One `copy` over a Node stream and an unrelated reader.
import { PassThrough } from "node:stream";
import { coerce } from "quacks";

interface Reader {
  read(size: number): string | null;
}

function copy(from: unknown): string {
  const reader = coerce<Reader>(from);
  let text = "";
  for (let chunk; (chunk = reader.read(4)) !== null;) text += chunk;
  return text;
}

class Tape {
  #rest = "from a tape";
  read(size: number): string | null {
    const chunk = this.#rest.slice(0, size);
    this.#rest = this.#rest.slice(size);
    return chunk || null;
  }
}

console.log(copy(new PassThrough({ encoding: "utf8" }).end("from streams"))); // prints: from streams
console.log(copy(new Tape())); // prints: from a tape
