import { createRequire } from "node:module";
import { resolve } from "node:path";
import type * as TS from "typescript";
import type { TypeScript } from "../compiler/classic/port.js";
import { BuildError } from "../compiler/errors.js";
import { assertSupported } from "../compiler/versions.js";
import { parseCheck } from "../project/check.js";
import { PLUGIN } from "../project/options.js";
import { underTsc } from "./nest/tsc.js";
import { underWebpack } from "./nest/webpack.js";

/**
 * The plugin for NestJS's CLI, which calls it for each program that it is about to emit.
 *
 * @example
 * { "compilerOptions": { "plugins": ["quacks/nest"] } }
 */
export function before(options: object, program: TS.Program): TS.TransformerFactory<TS.SourceFile> {
  const { check: given, ...rest }: Record<string, unknown> = { ...options };
  if (Object.keys(rest).length)
    throw new BuildError(`quacks/nest takes no options but "check". Put them in the tsconfig's "${PLUGIN}" entry.`);
  const check = parseCheck(given, (reason) => new BuildError(`In the options of quacks/nest: ${reason}`));
  // The CLI looks for its compiler in the same place.
  const ts = createRequire(resolve("package.json"))("typescript") as TypeScript;
  assertSupported(ts.version);
  // ts-loader sets this option, which no tsconfig can.
  return (program.getCompilerOptions().suppressOutputPathCheck ? underWebpack : underTsc)(ts, program, check);
}
