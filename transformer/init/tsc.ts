import { join } from "node:path";
import { readSource } from "../compiler/text.js";
import { PLUGIN } from "../project/options.js";
import { loadProject } from "../project/tsconfig.js";
import { addToList, getJson } from "./json.js";
import { runsKnownCompiler } from "./programs.js";
import { firstFile, running, scriptLabel, uses } from "./step.js";
import type { Package, ScriptEdit, Step } from "./step.js";
import { tscOutput } from "./tsc-output.js";
import { installedTypeScript } from "./typescript.js";

/**
 * Replaces each `tsc` that writes JavaScript, unless ts-patch has put the transformer into it. It also replaces one that only
 * checks types, where nothing else in the script would report the build errors of quacks.
 */
export function tscSteps(target: Package): (Step | ScriptEdit)[] {
  const hasPatch =
    uses(target, "ts-patch") && firstFile(target, ["tsconfig.json"]) && !installedTypeScript(target.root)?.is70;
  const patch = hasPatch ? [tsPatchStep(target)] : [];
  if (hasPatch && running(target, "ts-patch").length) return patch;
  const replacements = running(target, "tsc", "tsgo").flatMap((command): Step | ScriptEdit | [] => {
    const output = tscOutput(target.root, command);
    if (output === "nothing" || (output === "types" && runsKnownCompiler(target, command.script))) return [];
    const span = command.spans?.[0];
    if (span) return { kind: "script", command, span, text: "quacks build" };
    const lines = ["Run `quacks build` in place of tsc."];
    return output === "types" ? [] : { tool: scriptLabel(command.script), kind: "advice", lines, commands: [command] };
  });
  return [...patch, ...replacements];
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
