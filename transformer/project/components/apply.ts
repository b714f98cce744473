import type MagicString from "magic-string";
import type { Problem } from "../../read/problems.js";
import { applyToText } from "../../rewrite/apply-text.js";
import type { Plan } from "../../rewrite/plan.js";
import type { Scripts } from "./blocks.js";

/** Applies the plan for a component's twin to the component. */
export function applyToComponent(
  plan: Plan,
  text: string,
  { framework, lang, shared, instance }: Scripts,
): MagicString {
  const source = { fileName: plan.source.fileName, text };
  // The twin has moved the component's own imports, so their places mean nothing here.
  const at = (shared ?? instance)?.start ?? 0;
  const imports = {
    importAt: plan.importAt === undefined ? undefined : at,
    ...(plan.shared && { shared: { ...plan.shared, at } }),
  };
  const edited = applyToText({ ...plan, ...imports, source, helpers: [] });
  if (!plan.helpers.length) return edited;
  // Astro runs the frontmatter for each render, but moves its exports to the module, where `getStaticPaths` is too.
  if (framework === "astro")
    return edited.appendLeft(at, `\n${plan.helpers.map((helper) => `export ${helper.text}\n`).join("")}`);
  // In the shared block a shape is built once, and is in reach of what Vue hoists out of `setup`.
  // They take no line of their own, which would move those of a block that follows.
  const helpers = plan.helpers
    .map((helper) => helper.text)
    .join(" ")
    .replace(/<(?=script|style|template)/gi, "\\u003c");
  if (shared) return edited.appendLeft(shared.end, `${startsItsLine(text, shared.end) ? "" : "\n"};${helpers}`);
  return edited.append(`<script ${framework === "svelte" ? "module " : ""}lang="${lang}">${helpers}</script>\n`);
}

/** Whether nothing, and so no comment, stands before an offset on its line. */
function startsItsLine(text: string, at: number): boolean {
  return !text.slice(text.lastIndexOf("\n", at - 1) + 1, at).trim();
}

/** A problem of the twin, at its place in the component. */
export function inComponent(problem: Problem, file: string, text: string): Problem {
  const lines = text.slice(0, problem.start).split(/\r\n|[\n\r]/);
  return { ...problem, file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
