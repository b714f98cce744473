import { basename, relative } from "node:path";
import { cachedPerPort } from "../compiler/memo.js";
import type { CompilerSymbol, Port } from "../compiler/port.js";

// Who declares what: the language, an installed package, or the project, to which `own` adds packages.

/** Node's declarations stand for built-ins, so no wildcard takes them in. */
const PLATFORM = /^(node|undici-types)$/;

/** The innermost package that a path lies in. pnpm's and Yarn's layouts end as npm's does. */
export function packageOf(path: string): string | undefined {
  return /.*(?:^|\/)node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1];
}

/** The package that a file declares the types of: `@acme/sdk` for one of `@types/acme__sdk`. */
function describedPackage(file: string): string | undefined {
  return packageOf(file)?.replace(/^@types\/(?:(.+?)__)?/, (_, scope?: string) => (scope ? `@${scope}/` : ""));
}

export const isLanguageFile = cachedPerPort(
  (port: Port, file: string): boolean => /^lib\b.*\.d\.ts$/.test(basename(file)) && port.isDefaultLibrary(file),
);

/** Whether a file is not the project's to compile or to mend, whatever `own` says. */
export const isLibraryFile = cachedPerPort((port: Port, file: string): boolean => {
  // Relative, because a project may itself be built inside `node_modules`.
  const path = port.directory.includes("node_modules")
    ? relative(port.directory.toLowerCase(), file.toLowerCase())
    : file;
  return /(^|[\\/])node_modules[\\/]/.test(path) || isLanguageFile(port, file);
});

/** Whether `own` names the package that a file is in. */
export const isOwnedFile = cachedPerPort(
  (port: Port, file: string): boolean => port.own.some((each) => names(each, file)) && !isLanguageFile(port, file),
);

/** Whether one entry of `own` names the package that a file is in. */
export function names(entry: string, file: string): boolean {
  const described = describedPackage(file);
  if (!described || (entry.includes("*") && PLATFORM.test(described))) return false;
  // The native compiler gives paths in lower case where the disk ignores case.
  const pattern = new RegExp(`^${entry.replace(/[^\w*]/g, "\\$&").replaceAll("*", ".*")}$`, "i");
  return pattern.test(described) || pattern.test(packageOf(file) ?? "");
}

/** Whether the user cannot mend a declaration. */
export function isInstalledSymbol(port: Port, symbol: CompilerSymbol | undefined): boolean {
  return !!symbol && port.declarations(symbol).some(({ file }) => isLibraryFile(port, file));
}

export function isOwnedSymbol(port: Port, symbol: CompilerSymbol | undefined): boolean {
  return !!symbol && port.own.length > 0 && port.declarations(symbol).some(({ file }) => isOwnedFile(port, file));
}

/** Whether the language or Node declares a symbol. */
export function isPlatformSymbol(port: Port, symbol: CompilerSymbol): boolean {
  return port
    .declarations(symbol)
    .some(({ file }) => isLanguageFile(port, file) || PLATFORM.test(describedPackage(file) ?? ""));
}

/** The name that `own` would need for a library's symbol. The language's and Node's have none. */
export function packageToOwn(port: Port, symbol: CompilerSymbol | undefined): string | undefined {
  if (!symbol || isPlatformSymbol(port, symbol)) return undefined;
  const files = port.declarations(symbol).map(({ file }) => file);
  const foreign = files.filter((file) => isLibraryFile(port, file) && !isOwnedFile(port, file));
  return foreign.map(describedPackage).sort()[0];
}
