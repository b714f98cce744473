import { writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { BuildError } from "../compiler/errors.js";
import { findUp } from "../compiler/locate.js";
import { readSource } from "../compiler/text.js";
import { buildAndTestScripts, parseScripts } from "./commands.js";
import { changedFiles } from "./files.js";
import { probe } from "./probe.js";
import type { Manifest, Package, Step } from "./step.js";
import { findSteps } from "./steps.js";
import { installCommand, raisePin } from "./typescript.js";

/** Sets up each build tool of the nearest package. It fails while a build or test script goes round quacks. */
export function init(directory: string, isDryRun: boolean): number {
  const manifestFile = findUp(directory, "package.json");
  if (!manifestFile)
    throw new BuildError(
      `There is no package.json in ${directory} or above it. Run this in your project, or create one: npm init`,
    );
  const root = dirname(manifestFile);
  const manifest = readManifest(manifestFile);
  const target = { root, manifest, commands: parseScripts({ ...manifest.scripts }) };
  const pin = raisePin(target);
  // Nothing is edited for a project in which the transform cannot run, unless an install is all that it lacks.
  const version = pin ? undefined : probe(root);
  const steps = findSteps(target);
  const all = pin ? [pin, ...steps] : steps;
  const files = changedFiles(root, all);
  if (!isDryRun) for (const [path, bytes] of files) writeFileSync(path, bytes);
  for (const step of all) console.log(`${step.tool}: ${describe(step, isDryRun)}`);
  if (!steps.length)
    console.log("No build tool was found to set up. Use `quacks build` in place of tsc, or `quacks run app.ts`.");
  if (pin) console.log(`quacks cannot run on TypeScript 7.0, so install 7.1 before you build: ${installCommand(root)}`);
  return conclude(target, steps, version);
}

function describe(step: Step, isDryRun: boolean): string {
  switch (step.kind) {
    case "ready":
      return `already set up in ${step.file}.`;
    case "edit":
      return `${isDryRun ? "would edit" : "edited"} ${step.file}.`;
    case "create":
      return `${isDryRun ? "would create" : "created"} ${step.file}.`;
    case "advice":
      return ["make this change yourself:", ...step.lines, ...(step.file ? [`(in ${step.file})`] : [])].join("\n    ");
  }
}

function conclude({ commands }: Package, steps: Step[], version: string | undefined): number {
  const advice = steps.filter((step) => step.kind === "advice");
  const scripts = [...new Set(advice.flatMap((step) => step.commands.map(({ script }) => script)))];
  if (version && !scripts.length)
    console.log(`Probe: the transform runs on TypeScript ${version}, and a wrong call was caught.`);
  if (!advice.length) return 0;
  const which = scripts.length ? ` Until then these scripts go round quacks: ${scripts.join(", ")}.` : "";
  console.log(`Not finished: make the changes above, and run this again.${which}`);
  const vital = buildAndTestScripts(commands);
  return scripts.some((script) => vital.has(script)) ? 1 : 0;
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
