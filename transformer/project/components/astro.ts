import type { Scripts } from "./blocks.js";

const FENCE = "---";

/** An Astro component's frontmatter, which is always TypeScript. It lies between the first two lines that are fences. */
export function astroScripts(_file: string, text: string): Scripts | undefined {
  const fences: number[] = [];
  let at = 0;
  for (const line of text.split("\n")) {
    if (line.trim() === FENCE) fences.push(at);
    at += line.length + 1;
  }
  const [opening, end] = fences;
  if (opening === undefined || end === undefined || !mayPrecedeFrontmatter(text.slice(0, opening))) return undefined;
  const start = text.indexOf("\n", opening) + 1;
  return { lang: "ts", framework: "astro", shared: { start, end }, instance: undefined };
}

/** After any markup but a comment, a fence is part of the page. */
function mayPrecedeFrontmatter(text: string): boolean {
  const [before = "", ...comments] = text.split("<!--");
  return [before, ...comments.map((comment) => comment.split("-->")[1] ?? "<")].every((part) => !part.includes("<"));
}
