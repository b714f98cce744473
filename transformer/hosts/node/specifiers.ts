import type { PlatformPath } from "node:path";

// Where an import may lead, by its text alone. `path` is a parameter so that Windows can be tested anywhere.

/** The `paths` of a tsconfig, and the folder that they start from. */
export interface Aliases {
  base: string;
  paths: Readonly<Record<string, readonly string[]>>;
}

export function isPath(specifier: string, path: PlatformPath): boolean {
  const [first] = specifier.replaceAll(path.sep, "/").split("/");
  return first === "." || first === ".." || path.isAbsolute(specifier);
}

export function isInPackage(file: string): boolean {
  return file.split(/[\\/]/).includes("node_modules");
}

/** The files that a path may mean, in the compiler's order: sources come before what was built from them. */
export function filesFor(target: string, path: PlatformPath): string[] {
  const extension = path.extname(target);
  const sources: Record<string, string[]> = {
    ".js": [".ts", ".tsx"],
    ".jsx": [".tsx"],
    ".mjs": [".mts"],
    ".cjs": [".cts"],
  };
  const stem = target.slice(0, target.length - extension.length);
  const implied = [".ts", ".tsx", ".js", ".json"];
  return [
    ...(sources[extension] ?? []).map((each) => stem + each),
    target,
    ...implied.map((each) => target + each),
    ...implied.map((each) => path.join(target, `index${each}`)),
  ];
}

/** What `paths` makes of a name. An exact key wins, and then the pattern with the longest prefix. */
export function aliasTargets(specifier: string, { base, paths }: Aliases, path: PlatformPath): string[] {
  const matches = Object.entries(paths).flatMap(([pattern, targets]) => {
    const [prefix = "", suffix] = pattern.split("*");
    if (suffix === undefined) return pattern === specifier ? { rank: specifier.length + 1, targets } : [];
    const rest = specifier.slice(prefix.length);
    if (!specifier.startsWith(prefix) || !rest.endsWith(suffix)) return [];
    const star = rest.slice(0, rest.length - suffix.length);
    return { rank: prefix.length, targets: targets.map((target) => target.replace("*", () => star)) };
  });
  const [best] = matches.sort((a, b) => b.rank - a.rank);
  return best?.targets.map((target) => path.resolve(base, target)) ?? [];
}

/** An ES module's specifier is a URL, with escapes, and perhaps a query or fragment that makes another instance. */
export function splitSpecifier(
  specifier: string,
  parentUrl: string,
  toPath: (url: URL) => string,
): { request: string; suffix: string } {
  if (!/^(\.{0,2}\/|\.{1,2}$|file:)/.test(specifier)) {
    const at = specifier.indexOf("?");
    return at < 0
      ? { request: specifier, suffix: "" }
      : { request: specifier.slice(0, at), suffix: specifier.slice(at) };
  }
  const url = new URL(specifier, parentUrl);
  return { request: toPath(url), suffix: url.search + url.hash };
}
