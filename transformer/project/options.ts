import { BuildError } from "../compiler/errors.js";
import type { Options } from "../rewrite/plan.js";
import { checking, parseCheck } from "./check.js";
import type { CheckOption } from "./check.js";
import { fileFilter } from "./globs.js";

export const PLUGIN = "quacks/transformer";

export const OPTION_NAMES = ["check", "constraints", "own", "sign", "optimize", "unchecked"];

/** Set for the `tsc` that `quacks build` runs. If that is patched for good, the plugin leaves the work to the command. */
export const UNDER_BUILD = "QUACKS_UNDER_BUILD";

/** Keys of a plugin entry that are ts-patch's own. */
const TS_PATCH_KEYS =
  /^(name|transform|import|type|tsConfig|isEsm|resolvePathAliases|after|afterDeclarations|transformProgram)$/;

/** A package's name, in which `*` stands for any text. */
const PACKAGE_PATTERN = /^(@[\w*][\w.~*-]*\/)?[\w*][\w.~*-]*$/;

export interface ProjectOptions extends Options {
  /** The packages whose types count as the project's. */
  own: string[];
  /** Whether tags such as `@minimum` are checked. */
  constraints: boolean;
  /** The members to treat as if they were tagged `@unchecked`. */
  unchecked: string[];
  /** As the tsconfig has it. `checks` is what has become of it. */
  check: CheckOption | undefined;
}

/** Reads the options of the plugin entry. Globs are relative to the tsconfig. */
export function parseOptions(entry: object, configFile: string): ProjectOptions {
  const {
    sign = false,
    optimize = "speed",
    own = [],
    constraints = false,
    unchecked = [],
    check: given,
    ...rest
  }: Record<string, unknown> = { ...entry };
  const refuse = (reason: string): BuildError => new BuildError(`In the "${PLUGIN}" entry of ${configFile}: ${reason}`);
  const stray = Object.keys(rest).find((key) => !TS_PATCH_KEYS.test(key));
  if (stray)
    throw refuse(
      `there is no option "${stray}". The options are "check", "constraints", "own", "sign", "optimize" and "unchecked".`,
    );
  if (optimize !== "speed" && optimize !== "size") throw refuse('"optimize" must be "speed" or "size".');
  if (typeof constraints !== "boolean") throw refuse('"constraints" must be true or false.');
  const signs = fileFilter(sign, configFile);
  if (!signs) throw refuse('"sign" must be true, false or a list of globs, such as ["src/plugins/**"].');
  const check = parseCheck(given, refuse);
  return {
    signs,
    check,
    ...checking(check, configFile),
    optimize,
    constraints,
    own: parsePackages(own, refuse),
    unchecked: parseMembers(unchecked, refuse),
  };
}

function parseMembers(option: unknown, refuse: (reason: string) => BuildError): string[] {
  const example = 'such as ["TypedResponse._data"]';
  if (!Array.isArray(option)) throw refuse(`"unchecked" must be a list of members, ${example}.`);
  return option.map((name: unknown) => {
    if (typeof name === "string" && /^[^.]+\../.test(name)) return name;
    throw refuse(
      `${JSON.stringify(name)} in "unchecked" names no member. Give a type's name, a dot and the member, ${example}.`,
    );
  });
}

function parsePackages(option: unknown, refuse: (reason: string) => BuildError): string[] {
  const example = 'such as ["@acme/sdk", "@acme/*"]';
  if (!Array.isArray(option)) throw refuse(`"own" must be a list of package names, ${example}.`);
  return option.map((name: unknown) => {
    if (typeof name === "string" && PACKAGE_PATTERN.test(name)) return name;
    throw refuse(`${JSON.stringify(name)} in "own" is not a package's name. Name whole packages, ${example}.`);
  });
}
