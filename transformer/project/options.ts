import { dirname, relative, resolve } from "node:path";
import picomatch from "picomatch";
import { BuildError } from "../compiler/errors.js";
import type { Options } from "../rewrite/plan.js";

export const PLUGIN = "quacks/transformer";

/** Keys of a plugin entry that are ts-patch's own. */
const TS_PATCH_KEYS =
  /^(name|transform|import|type|tsConfig|isEsm|resolvePathAliases|after|afterDeclarations|transformProgram)$/;

/** Reads the options of the plugin entry. Globs are relative to the tsconfig. */
export function parseOptions(entry: object, configFile: string): Options {
  const { sign = false, optimize = "speed", ...rest }: Record<string, unknown> = { ...entry };
  const refuse = (reason: string): BuildError => new BuildError(`In the "${PLUGIN}" entry of ${configFile}: ${reason}`);
  const stray = Object.keys(rest).find((key) => !TS_PATCH_KEYS.test(key));
  if (stray) throw refuse(`there is no option "${stray}". The options are "sign" and "optimize".`);
  if (optimize !== "speed" && optimize !== "size") throw refuse('"optimize" must be "speed" or "size".');
  if (typeof sign === "boolean") return { signs: () => sign, optimize };
  const globs: unknown[] = Array.isArray(sign) ? sign : [sign];
  if (!globs.every((glob): glob is string => typeof glob === "string" && glob !== "")) {
    throw refuse('"sign" must be true, false or a list of globs, such as ["src/plugins/**"].');
  }
  const ignore = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
  const wanted = globs.filter((glob) => !glob.startsWith("!"));
  const matches = picomatch(wanted.length || !ignore.length ? wanted : "**", { dot: true, ignore });
  const directory = dirname(resolve(configFile));
  return { signs: (file) => matches(relative(directory, resolve(file)).replaceAll("\\", "/")), optimize };
}
