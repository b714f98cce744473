import { BuildError } from "../compiler/errors.js";
import { checkSwitch, parseCheck } from "../project/check.js";
import type { HostOptions } from "../project/transform.js";
import { isFile } from "../project/tsconfig.js";
import { OPTION_NAMES, PLUGIN } from "../project/options.js";

/** Refuses options that would do nothing. Config files are often JavaScript, which no compiler has checked. */
export function checkOptions(given: unknown = {}, host = "the quacks plugin"): HostOptions {
  const refuse = (reason: string): BuildError => new BuildError(`In the options of ${host}: ${reason}`);
  if (typeof given !== "object" || !given || Array.isArray(given))
    throw refuse('they must be an object, such as { tsconfig: "tsconfig.build.json" }.');
  const { tsconfig, check: option, ...rest }: Record<string, unknown> = { ...given };
  const [stray] = Object.keys(rest);
  if (stray && OPTION_NAMES.includes(stray)) {
    const entry = `{ "transform": "${PLUGIN}", "${stray}": ${JSON.stringify(rest[stray])} }`;
    throw refuse(`"${stray}" has no effect here. Put ${entry} in "compilerOptions.plugins" of the tsconfig.`);
  }
  if (stray) throw refuse(`there is no option "${stray}". The options are "check" and "tsconfig".`);
  checkSwitch();
  const check = parseCheck(option, refuse);
  const options = check === undefined ? {} : { check };
  if (tsconfig === undefined) return options;
  if (typeof tsconfig !== "string" || !isFile(tsconfig))
    throw refuse(`"tsconfig" must be the path of a file, from ${process.cwd()}, and is ${JSON.stringify(tsconfig)}.`);
  return { ...options, tsconfig };
}
