import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { findPackage, findUp } from "../compiler/locate.js";
import { readSource } from "../compiler/text.js";
import { getJson, setJson } from "./json.js";
import type { Package, Step } from "./step.js";

const INSTALLERS = { "pnpm-lock.yaml": "pnpm", "yarn.lock": "yarn", "bun.lock": "bun" };

/** The package's TypeScript, which may be one that the transform refuses. */
export function installedTypeScript(root: string): { folder: string; is70: boolean } | undefined {
  const manifest = findPackage(root, "typescript");
  if (!manifest) return undefined;
  const version = String(getJson(readSource(manifest) ?? "", ["version"]));
  return { folder: realpathSync(dirname(manifest)), is70: version.startsWith("7.0.") };
}

/** Raises a range that holds TypeScript at 7.0. `undefined` where no install is needed, or none would help. */
export function raisePin({ root, manifest }: Package): Step | undefined {
  const field = manifest.dependencies?.typescript ? "dependencies" : "devDependencies";
  const range = String(manifest[field]?.typescript);
  const isPinned = /^[~=v]?7\.0(\.[\w.-]+)?$/.test(range);
  if (!isPinned && !(installedTypeScript(root)?.is70 && /^(([~^=v]|>=)?7[\w.-]*|latest|\*)$/.test(range)))
    return undefined;
  const found = { tool: "TypeScript 7.1", file: "package.json" };
  if (/7\.[1-9]/.test(range)) return { ...found, kind: "ready" };
  const raised = isPinned ? "~7.1.0" : "^7.1.0";
  return { ...found, kind: "edit", edit: (text) => setJson(text, [field, "typescript"], raised) };
}

export function installCommand(root: string): string {
  return `${Object.entries(INSTALLERS).find(([lockfile]) => findUp(root, lockfile))?.[1] ?? "npm"} install`;
}
