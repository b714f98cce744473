import { scriptsRun } from "./bundlers.js";
import { generateFirst } from "./generate-first.js";
import { firstFile, read, running, uses } from "./step.js";
import type { Package, ScriptEdit, Step } from "./step.js";

const ENTRY = "quacks/bun";
const PRELOAD = `preload = ["${ENTRY}"]`;
const file = "bunfig.toml";
const tool = "Bun";

export function bunSteps(target: Package): (Step | ScriptEdit)[] {
  const bundling = running(target, "bun").filter(({ args }) => args[0] === "build");
  const runs = running(target, "bun").filter(
    ({ args }) => args[0] === "test" || (args[0] !== "build" && args.some((arg) => /\.[cm]?tsx?$/.test(arg))),
  );
  const plugin = [`import quacks from "${ENTRY}";`, "await Bun.build({ plugins: [quacks()], /* the rest */ });"];
  const steps: (Step | ScriptEdit)[] = scriptsRun(target, "bun").flatMap(({ file, command }): Step | [] => {
    const text = read(target, file);
    if (!text.includes("Bun.build")) return [];
    if (text.includes(ENTRY)) return { tool, kind: "ready", file };
    return { tool, kind: "advice", file, lines: plugin, commands: [command] };
  });
  // The command `bun build` takes no plugins.
  steps.push(...bundling.map((command) => generateFirst(target, command)));
  const hasFile = firstFile(target, [file]);
  if (!runs.length && !hasFile && !uses(target, "@types/bun") && !uses(target, "bun-types")) return steps;

  const text = read(target, file);
  // `bun test` reads only its own table's list.
  const [top = "", ...tables] = text.replace(/^\s*#.*/gm, "").split(/^(?=\[)/m);
  const test = tables.find((table) => table.startsWith("[test]"));
  if (!hasFile) steps.push({ tool, kind: "create", file, text: `${PRELOAD}\n\n[test]\n${PRELOAD}\n` });
  else if (!top.startsWith("[") && top.includes(ENTRY) && test?.includes(ENTRY))
    steps.push({ tool, kind: "ready", file });
  else if (!/\bpreload\b|^\s*(test\s*[.=]|\[\s+test|\[test\s)/m.test(text))
    steps.push({ tool, kind: "edit", file, edit });
  else steps.push({ tool, kind: "advice", file, lines: [PRELOAD, "[test]", PRELOAD], commands: runs });
  return steps;
}

function edit(text: string): string {
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const header = /^[ \t]*\[test\].*/m;
  const withTable = header.test(text) ? text : `${text}${newline}[test]${newline}`;
  return PRELOAD + newline + newline + withTable.replace(header, (line) => line + newline + PRELOAD);
}
