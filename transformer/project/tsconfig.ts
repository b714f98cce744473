import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import type { PlatformPath } from "node:path";
import { parse, printParseErrorCode } from "jsonc-parser";
import type { ParseError } from "jsonc-parser";
import type { Compiler, CompilerOptions, Config } from "../compiler/compiler.js";
import { BuildError } from "../compiler/errors.js";
import { compilerFor } from "../compiler/locate.js";
import { readSource } from "../compiler/text.js";
import { warn } from "../rewrite/report.js";
import { warnIfUnmatched } from "./check.js";
import { findEntry, findMisplaced } from "./misplaced.js";
import type { ConfigLink, RawConfig } from "./misplaced.js";
import { parseOptions, PLUGIN } from "./options.js";
import type { ProjectOptions } from "./options.js";

/** A tsconfig, as its own compiler and quacks understand it. */
export interface Project {
  compiler: Compiler;
  config: Config;
  options: ProjectOptions;
  /** The tsconfig and those that it extends. */
  configFiles: string[];
}

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** A path as the compilers spell it. */
export function normalise(path: string): string {
  return normaliseOn({ resolve, sep }, path);
}

/** On Windows, tools differ in the case of the drive letter. Elsewhere a backslash is part of a name. */
export function normaliseOn(platform: Pick<PlatformPath, "resolve" | "sep">, path: string): string {
  const absolute = platform.resolve(path);
  return platform.sep === "/"
    ? absolute
    : absolute.replaceAll("\\", "/").replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

/** @param locate Finds the compiler for the project's folder. */
export function loadProject(path: string, overrides?: CompilerOptions, locate = compilerFor): Project {
  const file = normalise(path);
  // The native compiler does not pass on a plugin's options, or name the files that are extended.
  const chain = readChain(file, []);
  const compiler = locate(dirname(file));
  const config = withoutOwnPlugin(compiler.readConfig(file, overrides));
  const options = parseOptions(findEntry(chain) ?? {}, file);
  const isSolution = !config.rootFiles.length && config.references.length > 0;
  for (const problem of findMisplaced(chain, isSolution)) warn(problem);
  for (const name of ["sign", "check"]) warnIfUnmatched(`"${name}"`, findEntry(chain)?.[name], file, config.rootFiles);
  return {
    compiler,
    config: { ...config, own: options.own, constraints: options.constraints, unchecked: options.unchecked },
    options,
    configFiles: chain.map((link) => link.file),
  };
}

/** A compiler that `ts-patch install` has patched would run the plugin on what has been transformed already. */
function withoutOwnPlugin(config: Config): Config {
  const { plugins } = config.options;
  if (!Array.isArray(plugins)) return config;
  const others = plugins.filter((each: { transform?: unknown } | null) => each?.transform !== PLUGIN);
  // The options have hidden properties, which a copy would lose.
  Object.assign(config.options, { plugins: others });
  return config;
}

/** A project that has no tsconfig. */
export function bareProject(
  directory: string,
  options: CompilerOptions,
  rootFiles: readonly string[],
  locate = compilerFor,
): Project {
  const file = normalise(resolve(directory, "tsconfig.json"));
  return {
    compiler: locate(directory),
    config: { file, options, rootFiles, references: [] },
    options: parseOptions({}, file),
    configFiles: [],
  };
}

/** A tsconfig, then what it extends, strongest first. The compiler reports a base that is not found. */
function readChain(file: string, seen: string[]): ConfigLink[] {
  if (seen.includes(file)) return [];
  const raw = readJson(file);
  const names = [raw.extends].flat().filter((name) => typeof name === "string");
  const bases = names.reverse().flatMap((name) => findBase(file, name) ?? []);
  return [{ file, raw }, ...bases.flatMap((base) => readChain(base, [...seen, file]))];
}

function readJson(file: string): RawConfig {
  const name = relative(".", file);
  const text = readSource(file);
  if (text === undefined) throw new BuildError(`Cannot read ${name}. Check the path, or create it: npx tsc --init`);
  const errors: ParseError[] = [];
  const raw: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  // Its fields are `unknown` until they are used.
  if (!error) return Object(raw) as RawConfig;
  const lines = text.slice(0, error.offset).split("\n");
  const reason = printParseErrorCode(error.error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  throw new BuildError(
    `${name}(${lines.length},${(lines.at(-1)?.length ?? 0) + 1}): error: This is not valid JSON (${reason}). Correct it and build again.`,
  );
}

function findBase(from: string, name: string): string | undefined {
  const spellings = [name, `${name}.json`, `${name}/tsconfig.json`];
  if (name.startsWith(".") || isAbsolute(name))
    return spellings.map((each) => resolve(dirname(from), each)).find(isFile);
  for (const spelling of spellings) {
    try {
      const found = createRequire(from).resolve(spelling);
      if (found.endsWith(".json")) return found;
    } catch {
      // The next spelling may be the one.
    }
  }
  return undefined;
}
