// Checks one large value, and prints the milliseconds that took and the megabytes by which the heap grew.
import assert from "node:assert/strict";
import { quacksLike } from "quacks";

interface Link {
  id: number;
  next: Link | null;
  also: Link | null;
}

const [kind, size] = process.argv.slice(2);
const last: Link = { id: 0, next: null, also: null };
let first = last;
// With both members pointing on, the number of paths doubles at each link.
for (let id = 1; id < Number(size); id++) first = { id, next: first, also: kind === "shared" ? first : null };
if (kind === "ring") last.next = first;

const before = process.memoryUsage().heapUsed;
const start = performance.now();
assert.ok(quacksLike<Link>(first));
console.log(performance.now() - start, (process.memoryUsage().heapUsed - before) / 2 ** 20);
Object.assign(last, { id: "wrong" });
assert.ok(!quacksLike<Link>(first));
