import { readFileSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { BuildError } from "../../compiler/errors.js";
import { findUp } from "../../compiler/locate.js";
import { isFile } from "../../project/tsconfig.js";

export type Manifest = Partial<Record<string, unknown>>;

export interface Package {
  /** As it is imported. */
  name: string;
  /** The real path of its folder. */
  root: string;
  manifest: Manifest;
  /** It was named as a dependency, and not by its folder. */
  isInstalled: boolean;
  /** A folder whose code can import it by name, unless it is a folder with no `exports`. */
  importer: string;
}

export function readManifest(file: string): Manifest {
  try {
    // Its fields are `unknown` until they are used.
    return Object(JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, ""))) as Manifest;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new BuildError(`${file} is not valid JSON (${error.message}). Correct it and check again.`);
  }
}

/** An installed package by its name, or else a folder. */
export function locatePackage(target: string): Package {
  const isPath = target.startsWith(".") || isAbsolute(target);
  const installed = isPath ? undefined : findUp(process.cwd(), join("node_modules", target, "package.json"));
  const file = installed ?? resolve(target, "package.json");
  if (!isFile(file)) {
    throw new BuildError(
      isPath
        ? `There is no package.json in ${target}. Name the folder of a package, or an installed package.`
        : `There is no package "${target}" here. Install it, or name its folder. Its entries are all checked, so name no subpath.`,
    );
  }
  if (installed && target.startsWith("@types/"))
    throw new BuildError(`${target} holds only declarations. Name the package that they describe.`);
  const root = realpathSync(dirname(file));
  const manifest = readManifest(file);
  if (installed) return { name: target.replace(/\/$/, ""), root, manifest, isInstalled: true, importer: process.cwd() };
  if (typeof manifest.name !== "string" && manifest.exports != null)
    throw new BuildError(`${file} has "exports" but no "name", so nothing can import it. Give it a name.`);
  const name = typeof manifest.name === "string" ? manifest.name : basename(root);
  return { name, root, manifest, isInstalled: false, importer: root };
}
