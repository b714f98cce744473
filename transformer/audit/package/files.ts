import { readdirSync } from "node:fs";
import { join } from "node:path";

export const SCRIPT = /\.[cm]?js$/;

/** The JavaScript files of a package, each as `exports` would spell it: `./dist/index.js`. */
export function scriptsIn(root: string, folder = "."): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((each) => {
    const path = `${folder}/${each.name}`;
    if (!each.isDirectory()) return SCRIPT.test(path) ? path : [];
    return each.name === "node_modules" || each.name === ".git" ? [] : scriptsIn(root, path);
  });
}
