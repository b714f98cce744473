import type * as TS from "typescript";
import { createClassicPort } from "../../compiler/classic/port.js";
import type { TypeScript } from "../../compiler/classic/port.js";
import { checking, printWarnings, warnIfUnmatched } from "../../project/check.js";
import type { CheckOption } from "../../project/check.js";
import { parseOptions } from "../../project/options.js";
import { loadProject } from "../../project/tsconfig.js";
import { planFile } from "../../rewrite/plan.js";
import type { Plan } from "../../rewrite/plan.js";

export function configFileOf(program: TS.Program): string | undefined {
  const { configFilePath } = program.getCompilerOptions();
  return typeof configFilePath === "string" ? configFilePath : undefined;
}

/** Plans files with the CLI's own program, so that types are read once. */
export function plannerFor(ts: TypeScript, program: TS.Program, check?: CheckOption): (source: TS.SourceFile) => Plan {
  const configFile = configFileOf(program);
  const base = configFile ?? "tsconfig.json";
  const written = configFile ? loadProject(configFile).options : parseOptions({}, base);
  const options = { ...written, ...checking(check ?? written.check, base) };
  warnIfUnmatched('the "check" of quacks/nest', check, base, program.getRootFileNames());
  const port = createClassicPort(ts, program, options);
  return (source) => {
    const plan = planFile(port, source, options);
    printWarnings(plan.warnings);
    return plan;
  };
}
