import type * as TS from "typescript";
import { createClassicPort } from "../compiler/classic/port.js";
import type { TypeScript } from "../compiler/classic/port.js";
import { BuildError } from "../compiler/errors.js";
import { assertSupported } from "../compiler/versions.js";
import { applyToTree } from "../rewrite/apply-tree.js";
import { printWarnings, warnIfUnmatched } from "../project/check.js";
import { parseOptions, UNDER_BUILD } from "../project/options.js";
import { changesAnything, planFile } from "../rewrite/plan.js";
import type { Plan } from "../rewrite/plan.js";

/** What ts-patch gives a plugin. */
interface Extras {
  ts: TypeScript;
  addDiagnostic(diagnostic: TS.Diagnostic): unknown;
}

/** TypeScript prints a number of its own before each message. This one is far from any of those. */
const CODE = 990_000;

const STALE_WARNING =
  "quacks: warning: with `incremental`, `composite` or --watch, tspc does not emit a file again when a type " +
  "that it checks changes two imports away, or when `check` or QUACKS_CHECK does, " +
  "so its checks can be stale. Use `quacks build`, which takes the same flags.";

let hasWarned = false;

interface Outcome {
  plans: Map<string, Plan>;
  diagnostics: TS.Diagnostic[];
}

const outcomes = new WeakMap<TS.Program, Outcome>();

/**
 * The ts-patch plugin.
 *
 * @example
 * { "compilerOptions": { "plugins": [{ "transform": "quacks/transformer" }] } }
 */
export default function transformer(
  program: TS.Program,
  entry: object,
  extras: Extras,
): TS.TransformerFactory<TS.SourceFile> {
  const { ts } = extras;
  const { incremental, composite, watch } = program.getCompilerOptions();
  return (context) => (file) => {
    if (process.env[UNDER_BUILD]) return file;
    let outcome = outcomes.get(program);
    if (!outcome) {
      outcomes.set(program, (outcome = planProgram(ts, program, entry)));
      for (const diagnostic of outcome.diagnostics) extras.addDiagnostic(diagnostic);
      // Even with no checks yet: when only QUACKS_CHECK has changed, tspc finds nothing to emit and loads no plugin.
      if ((incremental || composite || watch) && !hasWarned) console.warn(STALE_WARNING);
      hasWarned = true;
    }
    if (outcome.diagnostics.length) withholdOutput(context);
    const plan = outcome.plans.get(file.fileName);
    return plan ? applyToTree(ts, context, file, plan) : file;
  };
}

/** The whole program is read before its first file is written, so that an error can stop them all. */
function planProgram(ts: TypeScript, program: TS.Program, entry: object): Outcome {
  const error = (messageText: string, file?: TS.SourceFile, start?: number, length?: number): TS.Diagnostic => ({
    category: ts.DiagnosticCategory.Error,
    code: CODE,
    messageText,
    file,
    start,
    length,
  });
  try {
    assertSupported(ts.version);
    const { configFilePath } = program.getCompilerOptions();
    const configFile = typeof configFilePath === "string" ? configFilePath : "tsconfig.json";
    const options = parseOptions(entry, configFile);
    warnIfUnmatched('"check"', options.check, configFile, program.getRootFileNames());
    const port = createClassicPort(ts, program, options);
    const sources = program
      .getSourceFiles()
      .filter((source) => !source.isDeclarationFile && !program.isSourceFileFromExternalLibrary(source));
    const plans = sources.map((source) => planFile(port, source, options));
    printWarnings(plans.flatMap((plan) => plan.warnings));
    return {
      plans: new Map(plans.filter(changesAnything).map((plan) => [plan.source.fileName, plan])),
      diagnostics: plans
        .flatMap((plan) => plan.problems)
        .map(({ file, start, end, message }) => error(message, program.getSourceFile(file), start, end - start)),
    };
  } catch (failure) {
    if (failure instanceof BuildError) return { plans: new Map(), diagnostics: [error(`quacks: ${failure.message}`)] };
    throw failure;
  }
}

/** A transformer has no declared way to stop an emit, and output without its checks must not replace good output. */
function withholdOutput(context: TS.TransformationContext & { getEmitHost?(): { writeFile: unknown } }): void {
  const host = context.getEmitHost?.();
  if (host) host.writeFile = () => undefined;
}
