import { dirname, join, relative } from "node:path";
import type MagicString from "magic-string";
import { findUp } from "../compiler/locate.js";
import { placeForImport } from "../read/checked/syntax.js";
import { PACKAGE } from "../read/direct.js";
import type { Plan, SpecifierOf } from "../rewrite/plan.js";
import { divideHelpers, printModule } from "../rewrite/shared-modules.js";
import { realPath } from "./transform.js";
import type { Transformed } from "./transform.js";
import { normalise } from "./tsconfig.js";

// Says which files can import their helpers from shared modules, and which files share those with each other.

/** A shared module, as a host has to serve it. */
export interface VirtualModule {
  code: string;
  /** The `package.json` beside which it is taken to lie, so that it finds the same quacks as the files that import it. */
  manifest: string;
}

/** A transformed file that imports its helpers. */
export interface Sharing {
  plan: Plan;
  text: MagicString;
  manifest: string;
  /** By name, all the modules that the file's imports lead to. */
  modules: Map<string, VirtualModule>;
}

/**
 * Gives nothing for a file that has to keep its helpers, or has none to share.
 *
 * @param specifiersIn How the host has shared modules named in an import that stands in `folder`.
 */
export function share(
  { file, isLinked, plan, program, problems, textFor }: Transformed,
  specifiersIn: (folder: string, manifest: string) => SpecifierOf,
): Sharing | undefined {
  if (problems.length || !plan.helpers.length || !canImport(file, plan)) return undefined;
  const manifest = manifestFor(file);
  // Through a symbolic link, a host may resolve imports from another folder than the one that is looked at here.
  if (!manifest || isLinked || realPath(manifest) !== normalise(manifest)) return undefined;
  // A relative path keeps the names, and so the bundle, the same on every machine.
  const { kept, imports, modules } = divideHelpers(plan, relative(realPath("."), manifest).replaceAll("\\", "/"));
  if (!modules.length) return undefined;
  const at = plan.importAt ?? placeForImport(program.port, plan.source);
  const shared = {
    ...plan,
    helpers: kept,
    shared: { at, imports, specifierOf: specifiersIn(dirname(file), manifest) },
  };
  const specifierOf = specifiersIn(dirname(manifest), manifest);
  return {
    plan: shared,
    text: textFor(shared),
    manifest,
    modules: new Map(modules.map((module) => [module.name, { code: printModule(module, specifierOf), manifest }])),
  };
}

/** An import would turn a script or a CommonJS file into an ES module, so the file must be one already. */
export function canImport(file: string, { source, importsByRequire, importAt }: Plan): boolean {
  if (importsByRequire || file.endsWith(".cts") || file.endsWith(".cjs")) return false;
  return importAt !== undefined || !!source.statements?.some(({ moduleSpecifier }) => moduleSpecifier);
}

/** The file's own `package.json`, or that of the build if it leads to the same quacks, as in most workspaces. */
function manifestFor(file: string): string | undefined {
  const folder = dirname(file);
  const [ofBuild, own] = [realPath("."), folder].map((each) => findUp(each, "package.json"));
  const installed = installedFor(folder);
  // Without a `node_modules`, as under Yarn's Plug'n'Play, each package may have a quacks of its own.
  const candidates = installed ? [ofBuild, own] : [own];
  return candidates.find((manifest) => manifest && installedFor(dirname(manifest)) === installed);
}

function installedFor(folder: string): string | undefined {
  const path = findUp(folder, join("node_modules", PACKAGE));
  return path && realPath(path);
}
