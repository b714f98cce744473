import { scriptsIn } from "./files.js";
import type { Package } from "./locate.js";

export interface Subpath {
  /** `.` or `./sub`. */
  subpath: string;
  /** Only a `*` offers it, so it may be a file that nobody is meant to import. */
  isMatched: boolean;
}

/** What `exports` may offer, with its patterns filled in. Node has the last word on each. */
export function listSubpaths({ root, manifest: { exports } }: Package): Subpath[] {
  const pairs = typeof exports === "object" && exports ? Object.entries(exports) : [];
  if (!pairs.some(([key]) => key.startsWith("."))) return [{ subpath: ".", isMatched: false }];
  const named = pairs.map(([key]) => key).filter((key) => !key.includes("*") && !key.endsWith("/"));
  const patterns = pairs.filter(([key]) => key.includes("*"));
  const scripts = patterns.length ? scriptsIn(root).sort() : [];
  const matched = patterns.flatMap(([key, value]) =>
    targetsOf(value).flatMap((target) => starsOf(target, scripts).map((star) => key.replace("*", () => star))),
  );
  return [...new Set([...named, ...matched])].map((subpath) => ({ subpath, isMatched: !named.includes(subpath) }));
}

/** Every path under any condition. */
function targetsOf(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value ? Object.values(value).flatMap(targetsOf) : [];
}

/** What `*` stands for in each file that a target matches. A target may have several, which all stand for the same. */
function starsOf(target: string, files: string[]): string[] {
  const [head = "", ...rest] = target.split("*");
  if (!rest.length) return [];
  return files.flatMap((file) => {
    const length = (file.length - target.length + rest.length) / rest.length;
    const star = file.slice(head.length, head.length + length);
    return star && [head, ...rest].join(star) === file ? star : [];
  });
}
