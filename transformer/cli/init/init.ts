import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BuildError } from "../../compiler/errors.js";
import { findUp } from "../../compiler/locate.js";
import { readSource } from "../../compiler/text.js";
import { probe } from "./probe.js";
import { findSteps } from "./steps.js";
import type { Manifest } from "./steps.js";

/** Sets up each build tool of the nearest package, then proves the transform on a probe. */
export function init(directory: string, isDryRun: boolean): number {
  const manifestFile = findUp(directory, "package.json");
  if (!manifestFile)
    throw new BuildError(
      `There is no package.json in ${directory} or above it. Run this in your project, or create one: npm init`,
    );
  const root = dirname(manifestFile);
  const steps = findSteps(root, readManifest(manifestFile));
  // Nothing is edited for a project in which the transform cannot run.
  const version = probe(root);
  for (const step of steps) {
    if (step.kind === "ready") console.log(`${step.tool}: already set up in ${step.file}.`);
    else if (step.kind === "advice")
      console.log(`${step.tool}: make this change yourself:\n${step.lines.map((line) => `    ${line}`).join("\n")}`);
    else {
      if (!isDryRun) rewrite(join(root, step.file), step.edit);
      console.log(`${step.tool}: ${isDryRun ? "would edit" : "edited"} ${step.file}.`);
    }
  }
  if (!steps.length)
    console.log("No build tool was found to set up. Use `quacks build` in place of tsc, or `quacks run app.ts`.");
  console.log(`Probe: the transform runs on TypeScript ${version}, and a wrong call was caught.`);
  return 0;
}

function readManifest(file: string): Manifest {
  try {
    // Every field that is read from it is optional.
    return Object(JSON.parse(readSource(file) ?? "")) as Manifest;
  } catch (error) {
    throw new BuildError(
      `${file} is not valid JSON (${error instanceof Error ? error.message : "unreadable"}). Correct it and run this again.`,
    );
  }
}

/** Writes the file back in the encoding that it had. */
function rewrite(file: string, edit: (text: string) => string): void {
  const mark = readFileSync(file).subarray(0, 2).toString("hex");
  const text = (/^(fffe|feff|efbb)$/.test(mark) ? "\uFEFF" : "") + edit(readSource(file) ?? "");
  const bytes = Buffer.from(text, /^(fffe|feff)$/.test(mark) ? "utf16le" : "utf8");
  writeFileSync(file, mark === "feff" ? bytes.swap16() : bytes);
}
