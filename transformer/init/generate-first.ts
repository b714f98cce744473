// Sets up `quacks generate`, which serves the tools that take no plugin.

import { withCalledScripts } from "./commands.js";
import type { Command } from "./commands.js";
import { within } from "./paths.js";
import { firstFile, scriptLabel } from "./step.js";
import type { Package, ScriptEdit, Step } from "./step.js";

export function isGenerate({ program, args }: Command): boolean {
  return program === "quacks" && args[0] === "generate";
}

/** Whether `quacks generate` runs before a command, in its script or in the `pre` script, or watches beside it. */
export function isGeneratedFor({ commands }: Package, command: Command): boolean {
  const own = commands.filter(({ script }) => script === command.script);
  const before = [
    ...commands.filter(({ script }) => script === `pre${command.script}`),
    ...own.slice(0, own.indexOf(command)),
  ];
  const watches = (each: Command): boolean => isGenerate(each) && each.args.some((arg) => /^(-w|--watch)$/.test(arg));
  return withCalledScripts(before, commands).some(isGenerate) || withCalledScripts(own, commands).some(watches);
}

/** Makes the script of a command start with `quacks generate`. */
export function generateFirst(target: Package, command: Command): Step | ScriptEdit {
  const folder = within(target.root, command.folders);
  if (folder === undefined) {
    const lines = [`Run \`quacks generate\` before ${command.program}, in the folder where that runs.`];
    return { tool: scriptLabel(command.script), kind: "advice", lines, commands: [command] };
  }
  const hasOwnProject = folder && firstFile(target, [`${folder}/tsconfig.json`]);
  const project = hasOwnProject ? ` -p ${/^[\w./-]+$/.test(folder) ? folder : `"${folder}"`}` : "";
  return { kind: "script", command, span: [0, 0], text: `quacks generate${project} && ` };
}

/** The step for a tool that is in use, but that no script runs. Any script that generates shows that the user knows to. */
export function generateByHand({ commands }: Package, tool: string): Step {
  if (commands.some(isGenerate)) return { tool, kind: "ready", file: "package.json" };
  const lines = [
    "It takes no plugin, and no script runs it. Add a script that does, and starts with `quacks generate && `.",
  ];
  return { tool, kind: "advice", file: "package.json", lines, commands: [] };
}
