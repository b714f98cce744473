// Loaded into the `tsc` of TypeScript 5 and 6, which then writes our outputs in place of its own.
import fs from "node:fs";

// The parent sends them as pairs of path and text.
const outputs = new Map(JSON.parse(fs.readFileSync(0, "utf8")) as [string, string][]);
const { openSync, writeSync } = fs;
let pending: { descriptor: number; text: string } | undefined;

// `tsc` opens an output, writes all of it in one call, and closes it.
Object.assign(fs, {
  openSync(...args: Parameters<typeof openSync>): number {
    const descriptor = openSync(...args);
    const text = args[1] === "w" ? outputs.get(String(args[0])) : undefined;
    pending = text === undefined ? undefined : { descriptor, text };
    return descriptor;
  },
  writeSync: (...args: Parameters<typeof writeSync>): number =>
    args[0] === pending?.descriptor ? writeSync(args[0], pending.text) : writeSync(...args),
});
