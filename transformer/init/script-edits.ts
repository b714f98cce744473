import { setJson } from "./json.js";
import { scriptLabel } from "./step.js";
import type { Package, ScriptEdit, Step } from "./step.js";

/** One step for each script of package.json that is to change, with all of its changes. */
export function mergeScriptEdits({ manifest }: Package, edits: ScriptEdit[]): Step[] {
  return [...new Set(edits.map(({ command }) => command.script))].map((script) => {
    const own = edits.filter(({ command }) => command.script === script);
    const distinct = new Map(own.map((edit) => [JSON.stringify([edit.span, edit.text]), edit]));
    // The last is made first, so that the positions of the others hold.
    const line = [...distinct.values()]
      .sort((a, b) => a.span[0] - b.span[0] || a.span[1] - b.span[1])
      .reduceRight(
        (old, { span, text }) => old.slice(0, span[0]) + text + old.slice(span[1]),
        String(manifest.scripts?.[script]),
      );
    const edit = (text: string): string => setJson(text, ["scripts", script], line);
    return { tool: scriptLabel(script), kind: "edit", file: "package.json", edit, lines: [line] };
  });
}
