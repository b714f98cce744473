import type * as TS from "typescript";
import { createClassicPort } from "../../compiler/classic-port.js";
import type { TypeScript } from "../../compiler/classic-port.js";
import { parseOptions } from "../../project/options.js";
import { loadProject } from "../../project/tsconfig.js";
import { planFile } from "../../rewrite/plan.js";
import type { Plan } from "../../rewrite/plan.js";

export function configFileOf(program: TS.Program): string | undefined {
  const { configFilePath } = program.getCompilerOptions();
  return typeof configFilePath === "string" ? configFilePath : undefined;
}

/** Plans files with the CLI's own program, so that types are read once. */
export function plannerFor(ts: TypeScript, program: TS.Program): (source: TS.SourceFile) => Plan {
  const configFile = configFileOf(program);
  const options = configFile ? loadProject(configFile).options : parseOptions({}, "tsconfig.json");
  const port = createClassicPort(ts, program, options.own);
  return (source) => planFile(port, source, options);
}
