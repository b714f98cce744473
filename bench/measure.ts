// One contender on one workload, in a process of its own. Prints the figure, or nothing if it cannot take part.
import assert from "node:assert/strict";
import { measure } from "mitata";
import type { Contender } from "./contenders/subject.js";
import type * as Workloads from "./contenders/workloads.js";

const [name, work, interfaces, classes] = process.argv.slice(2);

const copies = await Promise.all(
  Array.from({ length: Number(interfaces) }, async (_, index) => {
    const { contender }: { contender: Contender } = await import(`./copies/${index}/${name}.js`);
    const module: typeof Workloads = await import(`./copies/${index}/workloads.js`);
    return { contender, module };
  }),
);
const [first] = copies;

if (work === "bytes") {
  console.log(first.module.bytesPerView(first.contender, () => globalThis.gc?.()) ?? "");
} else {
  const workloads = copies.flatMap(({ contender, module }) => module.workloads[work](contender, Number(classes)) ?? []);
  if (workloads.length) {
    const round = async (): Promise<void> => {
      for (const workload of workloads) await workload.run();
    };
    for (const end = performance.now() + 250 + 30 * workloads.length; performance.now() < end;) await round();
    const { p50 } = await measure(round, { min_cpu_time: 300e6, gc: false });
    if (name !== "unchecked") await assert.rejects(async () => workloads[0].misuse(), `${name} let a bad call pass`);
    console.log(p50 / workloads.length / first.module.OPERATIONS);
  }
}
