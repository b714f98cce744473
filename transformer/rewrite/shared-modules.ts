import { findGroups } from "../emit/definitions/cycles.js";
import { hashOf, RUNTIME, RUNTIME_MODULE } from "../emit/helpers.js";
import type { Helper } from "../emit/helpers.js";
import type { Imports, Plan, SpecifierOf } from "./plan.js";

// Moves a file's helpers into modules that are named by their content. Files that need the same helper then import the
// same module, and so a bundle holds it once.

/** The name of every shared module is this and a hash. */
export const SHARED_PREFIX = "quacks-shared-";

/** A bundler spends time on each module, and some follow a chain of imports by recursion. */
const MOST_MODULES_OF_A_FILE = 400;

/** It holds only function declarations and is in no import cycle, so its helpers work however early they are called. */
export interface SharedModule {
  name: string;
  helpers: Helper[];
  imports: Imports;
  importsRuntime: boolean;
}

export interface Division {
  /** The helpers that stay in the file. */
  kept: Helper[];
  /** What the file imports in place of the others. */
  imports: Imports;
  /** Every module that those imports lead to. */
  modules: SharedModule[];
}

/** @param scope Files share modules only if they give the same scope. */
export function divideHelpers({ helpers, calls, classes, functions }: Plan, scope: string): Division {
  const sites = calls.flatMap(({ added, direct }) =>
    added.flatMap((each) => (each && "helper" in each ? { name: each.helper, isTable: !direct } : [])),
  );
  const tables = new Set(sites.filter(({ isTable }) => isTable).map(({ name }) => name));
  const siteNames = new Set(sites.map(({ name }) => name));
  // The helper of a checked function or a signed class serves that one alone, so only what it needs is worth moving.
  const owned = new Set([...classes, ...functions].map(({ helper }) => helper));
  const needed = new Set(helpers.flatMap(({ needs }) => needs));
  const isMoved = ({ name }: Helper): boolean => !owned.has(name) && (siteNames.has(name) || needed.has(name));
  const moved = helpers.filter(isMoved);
  const kept = helpers.filter((helper) => !isMoved(helper));

  let groups = groupHelpers(moved, ({ name }) => name);
  // A very large type takes one module for each kind of helper, which the first two letters of a name tell.
  if (groups.length > MOST_MODULES_OF_A_FILE) groups = groupHelpers(moved, ({ name }) => kindOf(name, siteNames));

  const moduleOf = new Map<string, string>();
  const importsFor = (names: string[]): Imports => {
    const imports: Imports = new Map();
    for (const name of [...new Set(names)].sort()) {
      const module = moduleOf.get(name);
      if (module && !imports.get(module)?.push(name)) imports.set(module, [name]);
    }
    return imports;
  };
  const modules = groups.map((group): SharedModule => {
    const content = {
      helpers: group,
      imports: importsFor(group.flatMap(({ needs }) => needs)),
      importsRuntime: group.some(({ name }) => !tables.has(name)),
    };
    // The names of its imports are hashed too, so a name stands for everything that the module leads to.
    const name = SHARED_PREFIX + hashOf(`${scope}\n${printModule(content, (each) => each)}`);
    for (const helper of group) moduleOf.set(helper.name, name);
    return { name, ...content };
  });
  return { kept, imports: importsFor([...siteNames, ...kept.flatMap(({ needs }) => needs)]), modules };
}

function kindOf(name: string, siteNames: ReadonlySet<string>): string {
  return siteNames.has(name) ? name : name.slice(0, 2);
}

/** Puts together the helpers that have one key, and those that need each other. A group comes after all that it needs. */
function groupHelpers(helpers: Helper[], keyOf: (helper: Helper) => string): Helper[][] {
  const byKey = new Map<string, Helper[]>();
  for (const helper of helpers) if (!byKey.get(keyOf(helper))?.push(helper)) byKey.set(keyOf(helper), [helper]);
  const units = [...byKey.values()];
  const places = new Map(units.flatMap((unit, place) => unit.map(({ name }) => [name, place] as const)));
  const edges = units.map((unit) => unit.flatMap(({ needs }) => needs.flatMap((name) => places.get(name) ?? [])));
  return findGroups(edges).map((group) =>
    group.flatMap((place) => units[place] ?? []).sort((a, b) => (a.name < b.name ? -1 : 1)),
  );
}

/** The import declarations, all on one line. */
export function printImports(imports: Imports, specifierOf: SpecifierOf): string {
  return [...imports]
    .map(([module, names]) => `import { ${names.join(", ")} } from ${JSON.stringify(specifierOf(module))}; `)
    .join("");
}

export function printModule(
  { helpers, imports, importsRuntime }: Omit<SharedModule, "name">,
  specifierOf: SpecifierOf,
): string {
  const runtime = importsRuntime ? `import * as ${RUNTIME} from "${RUNTIME_MODULE}"; ` : "";
  return [runtime + printImports(imports, specifierOf), ...helpers.map(({ text }) => `export ${text}`), ""].join("\n");
}
