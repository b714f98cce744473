import type * as TS from "typescript";
import type { TypeScript } from "../../compiler/classic/port.js";
import { BuildError } from "../../compiler/errors.js";
import { readSource } from "../../compiler/text.js";
import type { CheckOption } from "../../project/check.js";
import { transform } from "../../project/transform.js";
import { applyToTree } from "../../rewrite/apply-tree.js";
import { changesAnything } from "../../rewrite/plan.js";
import { SiteErrors } from "../../rewrite/report.js";
import { configFileOf, plannerFor } from "./plans.js";

/** The webpack builder hands over only its first program, which serves one build and no more. */
export function underWebpack(
  ts: TypeScript,
  program: TS.Program,
  check?: CheckOption,
): TS.TransformerFactory<TS.SourceFile> {
  const isWatching = process.argv.some((arg) => arg === "--watch" || arg === "-w");
  const planFor = plannerFor(ts, program, check);
  return (context) => (file) => {
    const source = ts.getParseTreeNode(file, ts.isSourceFile) ?? file;
    // quacks/webpack has been here first.
    if (source.text !== readSource(source.fileName)) return file;
    if (isWatching || program.getSourceFile(source.fileName) !== source) {
      if (!transform(source.fileName, source.text, { tsconfig: configFileOf(program), check })?.isChanged) return file;
      throw new BuildError(
        "quacks/nest cannot see a type change while webpack watches. Add quacks/webpack to webpack.config.js: see NestJS in quacks/docs/setup.md.",
      );
    }
    const plan = planFor(source);
    if (plan.problems.length) throw new SiteErrors(plan.problems);
    return changesAnything(plan) ? applyToTree(ts, context, file, plan) : file;
  };
}
