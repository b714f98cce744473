import { spawnSync } from "node:child_process";
import { dirname, join, resolve } from "node:path";
import { PLUGIN } from "../project/options.js";
import { isFile, loadProject } from "../project/tsconfig.js";
import { readSource } from "../compiler/text.js";
import { flagValue } from "./commands.js";
import type { Command } from "./commands.js";
import { addToList, getJson, setJson } from "./json.js";
import { firstFile, running, uses } from "./step.js";
import type { Package, Step } from "./step.js";
import { installedTypeScript } from "./typescript.js";

const NO_JAVASCRIPT = /^--?(noEmit|emitDeclarationOnly|init|v|version|h|help|showConfig|listFilesOnly)$/i;

/** Replaces each `tsc` that writes JavaScript, unless ts-patch has put the transformer into it. */
export function tscSteps(target: Package): Step[] {
  const hasPatch =
    uses(target, "ts-patch") && firstFile(target, ["tsconfig.json"]) && !installedTypeScript(target.root)?.is70;
  const steps = hasPatch ? [tsPatchStep(target)] : [];
  if (hasPatch && running(target, "ts-patch").length) return steps;
  const emitting = running(target, "tsc", "tsgo").filter((command) => emits(target.root, command));
  for (const script of new Set(emitting.map((command) => command.script))) {
    const tool = `The script "${script}"`;
    const commands = emitting.filter((command) => command.script === script);
    const spans = commands.flatMap(({ span }) => (span ? [span] : []));
    const line = String(target.manifest.scripts?.[script]);
    // As one word among a runner's arguments, `tsc` has no room for a second.
    const isBareArgument = running(target, "concurrently", "conc", "nodemon").some(
      (runner) => runner.script === script && runner.args.includes("tsc"),
    );
    if (spans.length < commands.length || isBareArgument) {
      steps.push({ tool, kind: "advice", lines: ["Run `quacks build` in place of tsc."], commands });
      continue;
    }
    const changed = spans.reduceRight(
      (text, [start, end]) => `${text.slice(0, start)}quacks build${text.slice(end)}`,
      line,
    );
    steps.push({
      tool,
      kind: "edit",
      file: "package.json",
      edit: (text) => setJson(text, ["scripts", script], changed),
    });
  }
  return steps;
}

/** It errs toward yes, since `quacks build` does all that `tsc` does. */
function emits(root: string, command: Command): boolean {
  const { args, folders } = command;
  const isBuild = /^--?(b|build)$/.test(args[0] ?? "");
  const index = args.findIndex((arg) => NO_JAVASCRIPT.test(arg) && !(isBuild && arg === "-v"));
  if (index >= 0) return args[index + 1] === "false";
  if (args.includes("--clean")) return false;
  if (args.some((arg) => /\.[cm]?tsx?$/.test(arg))) return true;
  const named = isBuild ? args.filter((arg) => !arg.startsWith("-")) : [flagValue(command, "-p", "--project") ?? "."];
  const projects = new Set((named.length ? named : ["."]).map((name) => resolve(root, ...folders, name)));
  const tsc = join(installedTypeScript(root)?.folder ?? root, "bin", "tsc");
  for (const project of projects) {
    // Every version can resolve its own tsconfig, even one that the transform refuses.
    const { status, stdout } = spawnSync(process.execPath, [tsc, "--showConfig", "-p", project], { encoding: "utf8" });
    if (status !== 0) return true;
    const get = (...path: string[]): unknown => getJson(stdout, path);
    const references = [get("references") ?? []].flat();
    const isSolution = references.length > 0 && ![get("files") ?? []].flat().length;
    if (!isSolution && !get("compilerOptions", "noEmit") && !get("compilerOptions", "emitDeclarationOnly")) return true;
    for (const each of isBuild ? references.keys() : [])
      projects.add(resolve(isFile(project) ? dirname(project) : project, String(get("references", `${each}`, "path"))));
  }
  return false;
}

function tsPatchStep(target: Package): Step {
  const [tool, file, path] = ["ts-patch", "tsconfig.json", ["compilerOptions", "plugins"]];
  const { configFiles } = loadProject(join(target.root, file));
  const [own, ...bases] = configFiles.map((each) => getJson(readSource(each) ?? "", path));
  const inherited = bases.find(Boolean);
  if (JSON.stringify(own ?? inherited ?? []).includes(PLUGIN)) return { tool, kind: "ready", file };
  // A list here would replace the inherited one.
  if (!own && inherited) {
    const lines = [`"plugins": [{ "transform": "${PLUGIN}" }]`];
    return { tool, kind: "advice", file, lines, commands: running(target, "tsc", "tspc") };
  }
  return { tool, kind: "edit", file, edit: (text) => addToList(text, path, { transform: PLUGIN }) };
}
