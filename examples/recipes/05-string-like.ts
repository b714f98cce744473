// A string and an encrypted string behind one interface.
import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { coerce } from "quacks";

interface StringLike {
  readonly length: number;
  startsWith(prefix: string): boolean;
  slice(start: number): string;
}

class EncryptedString {
  readonly #key = randomBytes(32);
  readonly #nonce = randomBytes(16);
  readonly #bytes: Buffer;

  constructor(text: string) {
    this.#bytes = createCipheriv("aes-256-ctr", this.#key, this.#nonce).update(text);
  }

  get #text(): string {
    return createDecipheriv("aes-256-ctr", this.#key, this.#nonce).update(this.#bytes).toString();
  }
  get length(): number {
    return this.#text.length;
  }
  startsWith(prefix: string): boolean {
    return this.#text.startsWith(prefix);
  }
  slice(start: number): string {
    return this.#text.slice(start);
  }
}

function mask(card: StringLike): string {
  return `${card.startsWith("4") ? "Visa" : "Card"} ending in ${card.slice(card.length - 4)}`;
}

console.log(mask(coerce<StringLike>("4000 1234"))); // prints: Visa ending in 1234
console.log(mask(coerce<StringLike>(new EncryptedString("5000 9876")))); // prints: Card ending in 9876
