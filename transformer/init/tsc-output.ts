import { spawnSync } from "node:child_process";
import { dirname, join, resolve } from "node:path";
import { isFile } from "../project/tsconfig.js";
import { flagValue } from "./commands.js";
import type { Command } from "./commands.js";
import { getJson } from "./json.js";
import { installedTypeScript } from "./typescript.js";

const NO_COMPILATION = /^--?(init|v|version|h|help|showConfig|listFilesOnly|clean)$/i;
const NO_JAVASCRIPT = /^--?(noEmit|emitDeclarationOnly)$/i;

/** Whether a command with the arguments of `tsc` writes JavaScript, only checks types, or compiles nothing. */
export function tscOutput(root: string, command: Command): "javascript" | "types" | "nothing" {
  const isBuild = /^--?(b|build)$/.test(command.args[0] ?? "");
  // After `-b`, `-v` is short for `--verbose`.
  if (command.args.some((arg) => NO_COMPILATION.test(arg) && !(isBuild && arg === "-v"))) return "nothing";
  return emits(root, command, isBuild) ? "javascript" : "types";
}

/** It errs toward yes, since `quacks build` does all that `tsc` does. */
function emits(root: string, command: Command, isBuild: boolean): boolean {
  const { args, folders } = command;
  const index = args.findIndex((arg) => NO_JAVASCRIPT.test(arg));
  if (index >= 0) return args[index + 1] === "false";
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
