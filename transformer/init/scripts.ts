// Finds the tools that take no plugin, and the scripts that already run quacks itself.

import { parseScripts } from "./commands.js";
import { scriptNames } from "./configs.js";
import { generateByHand, generateFirst, isGenerate } from "./generate-first.js";
import { getJson } from "./json.js";
import { takesNoPlugin } from "./programs.js";
import { firstFile, read, running, scriptLabel } from "./step.js";
import type { Package, ScriptEdit, Step } from "./step.js";

/** The tools that are often run with no script, and the files that show them to be in use. */
const RUN_BY_HAND = [
  { tool: "Angular", program: "ng", configs: ["angular.json"] },
  { tool: "Deno", program: "deno", configs: ["deno.json", "deno.jsonc"] },
  { tool: "Playwright", program: "playwright", configs: scriptNames("playwright.config") },
  { tool: "wrangler", program: "wrangler", configs: ["wrangler.toml", "wrangler.json", "wrangler.jsonc"] },
];

export function scriptSteps(target: Package): (Step | ScriptEdit)[] {
  return target.commands.flatMap((command): Step | ScriptEdit | [] => {
    if (takesNoPlugin(target, command)) return generateFirst(target, command);
    const isOurs = command.program === "quacks" && /^(build|run|generate)$/.test(command.args[0] ?? "");
    return isOurs ? { tool: scriptLabel(command.script), kind: "ready", file: "package.json" } : [];
  });
}

export function unscriptedSteps(target: Package): Step[] {
  return RUN_BY_HAND.flatMap(({ tool, program, configs }): Step | [] => {
    const file = firstFile(target, configs);
    if (!file || running(target, program).some((command) => takesNoPlugin(target, command))) return [];
    // A tool such as wrangler may only serve what Vite has built.
    if (program === "wrangler" && firstFile(target, scriptNames("vite.config"))) return [];
    // Deno keeps scripts of its own, as tasks.
    const tasks =
      program === "deno" ? parseScripts({ ...(Object(getJson(read(target, file), ["tasks"])) as object) }) : [];
    return tasks.some(isGenerate) ? { tool, kind: "ready", file } : generateByHand(target, tool);
  });
}
