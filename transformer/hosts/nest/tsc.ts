import { existsSync, rmSync } from "node:fs";
import { relative } from "node:path";
import type * as TS from "typescript";
import type { TypeScript } from "../../compiler/classic/port.js";
import type { CheckOption } from "../../project/check.js";
import type { Problem } from "../../read/problems.js";
import { applyToText } from "../../rewrite/apply-text.js";
import { applyToTree } from "../../rewrite/apply-tree.js";
import { changesAnything } from "../../rewrite/plan.js";
import type { Plan } from "../../rewrite/plan.js";
import { printProblem } from "../../rewrite/report.js";
import { configFileOf, plannerFor } from "./plans.js";

/** TypeScript prints a number of its own before each message. */
const CODE = 990_000;

/** What is known of one tsconfig's output, from each program of a watch to the next. */
interface Output {
  plans: Map<string, Plan>;
  /** By file, the `contentOf` what was last emitted; `undefined` where the output cannot be trusted. */
  written: Map<string, string | undefined>;
  /** The transformers of all plugins, which are seen only when the builder emits something. */
  last?: { program: TS.Program; transformers: TS.CustomTransformers };
}

const outputs = new Map<string | undefined, Output>();

function contentOf(plan: Plan | undefined): string {
  return plan && changesAnything(plan) ? applyToText(plan).toString() : "";
}

/**
 * TypeScript's builder emits only the files that it takes to be affected, and knows nothing of shapes.
 * So each file whose shapes differ from those in its output is emitted as well.
 */
export function underTsc(
  ts: TypeScript,
  program: TS.Program,
  check?: CheckOption,
): TS.TransformerFactory<TS.SourceFile> {
  const sources = program
    .getSourceFiles()
    .filter((source) => !source.isDeclarationFile && !program.isSourceFileFromExternalLibrary(source));
  const planFor = plannerFor(ts, program, check);
  const output: Output = outputs.get(configFileOf(program)) ?? { plans: new Map(), written: new Map() };
  outputs.set(configFileOf(program), output);
  output.plans = new Map(sources.map((source) => [source.fileName, planFor(source)]));
  const { plans, written, last } = output;
  const problems = [...plans.values()].flatMap((plan) => plan.problems);
  const buildInfo = dropBuildInfo(ts, program);
  if (buildInfo) for (const { fileName } of sources) written.set(fileName, undefined);
  const isFresh = !written.size;

  const emit = program.emit.bind(program);
  const isDue = ({ fileName }: TS.SourceFile): boolean =>
    (written.has(fileName) ? written.get(fileName) : "") !== contentOf(plans.get(fileName));
  const catchUp = (files: TS.SourceFile[], transformers: TS.CustomTransformers): void => {
    for (const file of files.filter(isDue)) emit(file, undefined, undefined, undefined, transformers);
  };
  // A change to a declaration file may make the builder emit nothing at all.
  if (last && !problems.length) {
    catchUp(
      sources.filter((source) => last.program.getSourceFile(source.fileName) === source),
      last.transformers,
    );
  }

  const diagnostics = problems.map((each) => toDiagnostic(ts, program, each));
  let wasAsked = false;
  program.emit = (...args) => {
    const [file, , , , transformers] = args;
    if (!transformers) return emit(...args);
    const isFirst = !wasAsked;
    wasAsked = true;
    output.last = { program, transformers };
    if (problems.length) {
      // The builder now takes the file for done.
      for (const { fileName } of file ? [file] : sources) written.set(fileName, undefined);
      return { emitSkipped: true, diagnostics: isFirst ? diagnostics : [] };
    }
    const result = emit(...args);
    // With nothing to go by, the builder emits every file itself.
    if (isFirst && !isFresh) catchUp(sources, transformers);
    return result;
  };
  process.nextTick(() => {
    // The builder keeps this list with whichever file it emitted first, and would report it until that file changed.
    diagnostics.length = 0;
    const lines = wasAsked ? [] : problems.map(printProblem);
    if (!wasAsked && buildInfo && [...plans.values()].some(changesAnything))
      lines.push(`quacks: ${relative(".", buildInfo)} was not made by quacks/nest, and is now removed. Build again.`);
    if (!lines.length) return;
    console.error(lines.join("\n"));
    process.exitCode = 1;
  });

  return (context) => (file) => {
    const plan = output.plans.get(file.fileName);
    written.set(file.fileName, contentOf(plan));
    return plan && changesAnything(plan) ? applyToTree(ts, context, file, plan) : file;
  };
}

/**
 * The CLI reads the `tsbuildinfo` before it loads any plugin, and would skip files by it, so none is kept.
 * Returns the path of one that was found.
 */
function dropBuildInfo(ts: TypeScript, program: TS.Program): string | undefined {
  Object.assign(program, { emitBuildInfo: (): TS.EmitResult => ({ emitSkipped: false, diagnostics: [] }) });
  const file = ts.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions());
  if (!file || !existsSync(file)) return undefined;
  rmSync(file);
  return file;
}

function toDiagnostic(ts: TypeScript, program: TS.Program, { file, start, end, message }: Problem): TS.Diagnostic {
  const place = { file: program.getSourceFile(file), start, length: end - start };
  return { category: ts.DiagnosticCategory.Error, code: CODE, messageText: message, ...place };
}
