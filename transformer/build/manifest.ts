import { join } from "node:path";
import { readSource } from "../compiler/text.js";

/** The package.json in a folder. One that is missing or broken has no fields. */
export function readManifest(folder: string): Record<string, unknown> {
  try {
    // Any object can be read as such a record.
    return Object(JSON.parse(readSource(join(folder, "package.json")) ?? "{}")) as Record<string, unknown>;
  } catch {
    return {};
  }
}
