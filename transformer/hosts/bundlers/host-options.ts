import { BuildError } from "../../compiler/errors.js";
import type { HostOptions } from "../../project/transform.js";
import { isFile } from "../../project/tsconfig.js";
import { PLUGIN } from "../../project/options.js";

/** Refuses options that would do nothing. Config files are often JavaScript, which no compiler has checked. */
export function checkOptions(given: unknown = {}): HostOptions {
  const refuse = (reason: string): BuildError => new BuildError(`In the options of the quacks plugin: ${reason}`);
  if (typeof given !== "object" || !given || Array.isArray(given))
    throw refuse('they must be an object, such as { tsconfig: "tsconfig.build.json" }.');
  const { tsconfig, ...rest }: Record<string, unknown> = { ...given };
  const [stray] = Object.keys(rest);
  if (stray === "sign" || stray === "optimize") {
    const entry = `{ "transform": "${PLUGIN}", "${stray}": ${JSON.stringify(rest[stray])} }`;
    throw refuse(`"${stray}" has no effect here. Put ${entry} in "compilerOptions.plugins" of the tsconfig.`);
  }
  if (stray) throw refuse(`there is no option "${stray}". The only option is "tsconfig".`);
  if (tsconfig === undefined) return {};
  if (typeof tsconfig !== "string" || !isFile(tsconfig))
    throw refuse(`"tsconfig" must be the path of a file, from ${process.cwd()}, and is ${JSON.stringify(tsconfig)}.`);
  return { tsconfig };
}
