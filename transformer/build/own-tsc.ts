// Finds the compiler that a project's `tsc` command runs. With two versions side by side, the name `typescript` is kept
// for tools that need the API of 6, and `tsc` belongs to a package that is installed under an alias.
import { existsSync, realpathSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import type { Compiler } from "../compiler/compiler.js";
import { compilerFor, compilerIn, findPackage, findUp, upwards } from "../compiler/locate.js";
import { isSupported } from "../compiler/versions.js";
import { readManifest } from "./manifest.js";

export function compilerOfTsc(directory: string): Compiler {
  const aliases = aliasesOfTypeScript(directory);
  if (!aliases.length) return compilerFor(directory);
  const folders = ["typescript", ...aliases]
    .flatMap((name) => findPackage(directory, name) ?? [])
    .map((manifest) => realpathSync(dirname(manifest)))
    .filter((folder) => existsSync(join(folder, "bin", "tsc")) && isSupported(String(readManifest(folder).version)));
  // Where several have the command, npm's link says which one it chose. Other installers write a script there.
  const command = findUp(directory, join("node_modules", ".bin", "tsc"));
  const chosen = folders.find((folder) => command && realpathSync(command).startsWith(folder + sep)) ?? folders[0];
  return chosen ? compilerIn(chosen) : compilerFor(directory);
}

/** The aliases that are declared beside the nearest dependency on TypeScript, which may be in a workspace's root. */
function aliasesOfTypeScript(directory: string): string[] {
  for (const folder of upwards(directory)) {
    const { dependencies, devDependencies } = readManifest(folder);
    const declared = [dependencies, devDependencies].flatMap((each) => Object.entries(Object(each) as object));
    const aliases = declared.filter(([, range]) => `${String(range)}@`.startsWith("npm:typescript@"));
    if (aliases.length || declared.some(([name]) => name === "typescript")) return aliases.map(([name]) => name);
  }
  return [];
}
