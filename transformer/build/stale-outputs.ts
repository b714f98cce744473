import { readdirSync } from "node:fs";
import { posix } from "node:path";
import type { Config } from "../compiler/compiler.js";
import { readSource } from "../compiler/text.js";
import { TRACE } from "../rewrite/edit.js";

// Finds the sources whose output still holds the changes of an earlier build.

const OUTPUT_EXTENSIONS = [".js", ".jsx", ".mjs", ".cjs"];

function stemOf(path: string): string {
  return path.slice(0, path.length - posix.extname(path).length);
}

function holdsTrace(path: string): boolean {
  return !!readSource(path)?.includes(TRACE);
}

function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => name.replaceAll("\\", "/"));
  } catch {
    return [];
  }
}

/**
 * The sources whose output an earlier build changed, and perhaps a few more. One that needs no change any
 * more, say because `sign` was turned off, has to be emitted again, and an incremental `tsc` does not know
 * that. The output itself is asked, since any record of ours could be lost while it stays.
 */
export function findStaleOutputs({ options: { outDir, outFile } }: Config, sources: string[]): string[] {
  if (typeof outFile === "string") return holdsTrace(outFile) ? sources.slice(0, 1) : [];
  if (typeof outDir !== "string")
    return sources.filter((source) => OUTPUT_EXTENSIONS.some((extension) => holdsTrace(stemOf(source) + extension)));
  const traced = new Set(
    listFolder(outDir)
      .filter((name) => OUTPUT_EXTENSIONS.includes(posix.extname(name)) && holdsTrace(`${outDir}/${name}`))
      .map(stemOf),
  );
  // The compiler alone knows which folder `outDir` mirrors, so any will do.
  return sources.filter((source) => {
    const parts = stemOf(source).split("/");
    return parts.some((_, from) => traced.has(parts.slice(from).join("/")));
  });
}
