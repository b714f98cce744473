// Finds the packages that `init` sets up: the nearest one, and those of its workspace that need quacks.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import picomatch from "picomatch";
import { BuildError } from "../compiler/errors.js";
import { readSource } from "../compiler/text.js";
import { isFile } from "../project/tsconfig.js";
import { parseScripts } from "./commands.js";
import { read, uses } from "./step.js";
import type { Manifest, Package } from "./step.js";

export function readPackage(root: string): Package {
  const file = join(root, "package.json");
  try {
    // Every field that is read from it is optional.
    const manifest = Object(JSON.parse(readSource(file) ?? "")) as Manifest;
    return { root, manifest, commands: parseScripts({ ...manifest.scripts }) };
  } catch (error) {
    throw new BuildError(
      `${file} is not valid JSON (${error instanceof Error ? error.message : "unreadable"}). Correct it and run this again.`,
    );
  }
}

/** The packages of the workspace whose root this is. */
export function workspaceMembers(target: Package): Package[] {
  const { workspaces } = target.manifest;
  const listed: unknown = Array.isArray(workspaces)
    ? workspaces
    : Reflect.get(Object(workspaces) as object, "packages");
  const globs = [listed, pnpmPackages(read(target, "pnpm-workspace.yaml"))]
    .flat()
    .filter((glob) => typeof glob === "string")
    .map((glob) => glob.replace(/^(!?)\.\//, "$1").replace(/\/$/, ""));
  const wanted = globs.filter((glob) => glob && !glob.startsWith("!"));
  if (!wanted.length) return [];
  const ignore = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
  const matches = picomatch(wanted, { ignore });
  const depth = Math.max(...wanted.map((glob) => (glob.includes("**") ? Infinity : glob.split("/").length)));
  return pathsUnder(target.root, depth)
    .filter((path) => matches(path) && isFile(join(target.root, path, "package.json")))
    .map((path) => readPackage(join(target.root, path)));
}

/** The list `packages` of pnpm's settings, in either of YAML's ways to write a list. */
function pnpmPackages(yaml: string): string[] {
  const lines = yaml.split(/\r?\n/).map((line) => line.replace(/(^|\s)#.*/, ""));
  const start = lines.findIndex((line) => /^["']?packages["']?\s*:/.test(line));
  if (start < 0) return [];
  const end = lines.findIndex((line, index) => index > start && /^["'\w]/.test(line));
  const list = lines
    .slice(start, end < 0 ? undefined : end)
    .join("\n")
    .replace(/^.*?:/, "");
  const items = [...list.matchAll(/"([^"]*)"|'([^']*)'|([^\s,[\]]+)/g)].map(
    (match) => match[1] ?? match[2] ?? match[3] ?? "",
  );
  return items.filter((item) => item !== "-");
}

/** The files and folders under a root, to some depth, outside `node_modules` and hidden folders. */
function pathsUnder(root: string, depth = Infinity): string[] {
  const entries = depth ? readdirSync(root, { withFileTypes: true }) : [];
  return entries
    .filter(({ name }) => name !== "node_modules" && !name.startsWith("."))
    .flatMap((entry) => {
      const inner = entry.isDirectory() ? pathsUnder(join(root, entry.name), depth - 1) : [];
      return [entry.name, ...inner.map((path) => `${entry.name}/${path}`)];
    });
}

/** The members that use quacks, and those that compile the source of one that does. */
export function membersInNeed(members: Package[]): Package[] {
  const found = new Set(members.filter(usesQuacks));
  for (const { manifest } of found) {
    const exportsSource = /(?<!\.d)\.[cm]?tsx?"/.test(JSON.stringify([manifest.main, manifest.exports]));
    for (const member of members) if (exportsSource && uses(member, manifest.name ?? "")) found.add(member);
  }
  return members.filter((member) => found.has(member));
}

/** A member may leave it to the root to depend on quacks, so its files are searched for the name too. */
function usesQuacks(member: Package): boolean {
  if (uses(member, "quacks") || member.manifest.peerDependencies?.quacks) return true;
  const spellings = ['"quacks"', "'quacks'", '"quacks/', "'quacks/", "@checked"];
  return pathsUnder(member.root)
    .filter((path) => /\.([cm]?tsx?|vue|svelte|astro)$/.test(path) && isFile(join(member.root, path)))
    .map((path) => read(member, path))
    .some((text) => spellings.some((spelling) => text.includes(spelling)));
}
