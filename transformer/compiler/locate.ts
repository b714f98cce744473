import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type { TypeScript } from "./classic/port.js";
import { createClassicCompiler } from "./classic/compiler.js";
import type { Compiler } from "./compiler.js";
import { BuildError } from "./errors.js";
import { createNativeCompiler } from "./native/compiler.js";
import { assertSupported } from "./versions.js";

const compilers = new Map<string, Compiler>();

/** A folder and each one above it. */
export function* upwards(directory: string): Generator<string> {
  for (let current = directory, last = ""; current !== last; [last, current] = [current, dirname(current)])
    yield current;
}

export function findUp(directory: string, name: string): string | undefined {
  for (const folder of upwards(directory)) if (existsSync(join(folder, name))) return join(folder, name);
  return undefined;
}

/** The package.json of the package that code in a folder gets by this name. */
export function findPackage(directory: string, name: string): string | undefined {
  if (process.versions.pnp) {
    try {
      // Under Yarn's Plug'n'Play there is no `node_modules`, and only `require` knows where a package is.
      return createRequire(resolve(directory, "package.json")).resolve(`${name}/package.json`);
    } catch {
      // The folder may be outside Yarn's project.
    }
  }
  return findUp(directory, join("node_modules", name, "package.json"));
}

/**
 * The TypeScript that a project's own code would import. It is never looked for beside quacks,
 * which may be a symbolic link into a checkout, or shared by a workspace with several versions.
 */
export function compilerFor(directory: string): Compiler {
  const manifest = findPackage(directory, "typescript");
  if (manifest) return compilerIn(dirname(manifest));
  if (!process.versions.pnp && findUp(directory, ".pnp.cjs"))
    throw new BuildError(
      `The packages of ${directory} are installed by Yarn's Plug'n'Play, and only Yarn can find them. Start the command with yarn, as in: yarn quacks build`,
    );
  throw new BuildError(`TypeScript is not installed for ${directory}. Install it: npm install --save-dev typescript`);
}

/** The compiler in a package's folder, which is loaded once. */
export function compilerIn(folder: string): Compiler {
  const root = realpathSync(folder);
  let compiler = compilers.get(root);
  if (!compiler) compilers.set(root, (compiler = load(root)));
  return compiler;
}

function load(root: string): Compiler {
  try {
    // Should either file not be what a TypeScript package holds, the error is caught below.
    const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as { version: string };
    assertSupported(version);
    if (parseInt(version) >= 7) return createNativeCompiler(root, version);
    return createClassicCompiler(createRequire(import.meta.url)(root) as TypeScript, root);
  } catch (error) {
    if (error instanceof BuildError) throw error;
    const [reason] = String(error).split("\n");
    throw new BuildError(
      `The TypeScript in ${root} could not be loaded (${reason}). Install it again: npm install --save-dev typescript`,
    );
  }
}
