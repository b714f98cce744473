import { pathToFileURL } from "node:url";
import { facadeOf } from "../../run/facade.js";
import type { Plan } from "../../run/plan.js";

// Module hooks that give importers a facade in the place of each target that is an ES module.
// They serve both on the importer's thread and, before Node 22.15, on a thread of their own.

/** The facade keeps the target's path, so that `import.meta.resolve` still leads to the package's files. */
const MARK = "#quacks-facade";

interface Resolved {
  url: string;
}

interface Context {
  parentURL?: string | undefined;
  conditions: Iterable<string>;
}

let plan: Plan = { targets: [], inner: [] };
let inner = new Set<string>();
let urls: (string | undefined)[] = [];

export function initialize(given: Plan): void {
  plan = given;
  inner = new Set(plan.inner);
  urls = plan.targets.map(({ file, module }) => module && pathToFileURL(file).href);
}

const withoutSuffix = (url: string): string => url.replace(/[?#].*/, "");

export function resolve(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => Resolved | Promise<Resolved>,
): Resolved | Promise<Resolved> {
  const { parentURL, conditions } = context;
  const redirect = (resolved: Resolved): Resolved => {
    if (!parentURL || resolved.url.endsWith(MARK) || !urls.includes(withoutSuffix(resolved.url))) return resolved;
    // Within the package, an import of the facade could close a cycle before the facade has run.
    const isInside = inner.has(withoutSuffix(parentURL));
    return isInside || [...conditions].includes("require") ? resolved : { ...resolved, url: resolved.url + MARK };
  };
  const resolved = next(specifier, context);
  return resolved instanceof Promise ? resolved.then(redirect) : redirect(resolved);
}

export function load(url: string, context: object, next: (url: string, context: object) => unknown): unknown {
  const target = url.endsWith(MARK) ? urls.indexOf(withoutSuffix(url)) : -1;
  const module = plan.targets[target]?.module;
  if (!module) return next(url, context);
  return { format: "module", source: facadeOf(url.slice(0, -MARK.length), target, module), shortCircuit: true };
}
