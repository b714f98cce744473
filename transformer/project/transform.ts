import { createHash } from "node:crypto";
import { existsSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import type MagicString from "magic-string";
import { BuildError } from "../compiler/errors.js";
import { findUp } from "../compiler/locate.js";
import type { SourceFile } from "../compiler/port.js";
import { readSource, withoutBom } from "../compiler/text.js";
import { isLibraryFile } from "../read/packages.js";
import type { Problem } from "../read/problems.js";
import { applyToText } from "../rewrite/apply-text.js";
import { checking, printWarnings, warnIfUnmatched } from "./check.js";
import type { CheckOption } from "./check.js";
import { applyToComponent, inComponent } from "./components/apply.js";
import { isComponent } from "./components/blocks.js";
import { readComponent } from "./components/components.js";
import { isTypeScript } from "./files.js";
import { changesAnything, planFile } from "../rewrite/plan.js";
import type { Plan } from "../rewrite/plan.js";
import { normalise } from "./tsconfig.js";
import type { Project } from "./tsconfig.js";
import type { LiveProject, Snapshot } from "./live-project.js";
import { projectFor } from "./projects.js";

/** Test runners set one of these. */
const UNDER_TEST = ["VITEST", "JEST_WORKER_ID", "NODE_TEST_CONTEXT"];

export interface HostOptions {
  /** The tsconfig to read types with. By default, the nearest one to each file that lists it. */
  tsconfig?: string;
  /** Takes the place of the tsconfig's `check`: `true`, or globs of the files whose exports check their calls. */
  check?: CheckOption;
}

export interface Transformed extends Snapshot {
  /** The file's real path. */
  file: string;
  /** The host knows the file by another path, through a symbolic link. */
  isLinked: boolean;
  source: SourceFile;
  plan: Plan;
  text: MagicString;
  /** Applies a variant of the plan to the file. */
  textFor: (plan: Plan) => MagicString;
  /** False when the host can keep the code that it has. */
  isChanged: boolean;
  /** The names of the functions that hold its shapes. */
  helpers: string[];
  problems: Problem[];
  warnings: Problem[];
  /** The other files to watch and to key a cache by. Known even when there are problems. */
  watched: string[];
}

export function realPath(file: string): string {
  return normalise(existsSync(file) ? realpathSync(file) : file);
}

/** Whether a path is the project's own code. Packages are transformed by their own builds. */
export function isOwnSource(file: string): boolean {
  return !/[\\/]node_modules[\\/]/.test(file) && (isTypeScript(file) || /\.([cm]?js|jsx)$/.test(file));
}

/**
 * Fills in one file's shapes, for any host that works file by file.
 *
 * @param code What the host has read, if it has.
 * @returns `undefined` for JavaScript that is no part of a TypeScript project, and a component without TypeScript.
 */
export function transform(path: string, code: string | undefined, options: HostOptions = {}): Transformed | undefined {
  const file = realPath(path);
  // Hosts read every file as UTF-8, which turns a UTF-16 mark into replacement characters.
  const isMisread = !!code?.startsWith("\uFFFD\uFFFD");
  const text = code === undefined || isMisread ? readSource(file) : withoutBom(code);
  const isTyped = isComponent(file) ? !!readComponent(file, text).twin : isTypeScript(file);
  if (!isTyped && (isComponent(file) || !(options.tsconfig ?? findUp(dirname(file), "tsconfig.json"))))
    return undefined;
  const live = projectFor(file, options.tsconfig);
  if (!isTyped && !(live.project.config.options.allowJs && live.holds(file))) return undefined;
  let result = attempt(live, file, text, options);
  if (result.problems.some(({ message }) => message.startsWith("QK1002"))) {
    live.expire();
    result = attempt(live, file, text, options);
  }
  printWarnings(result.warnings);
  return { ...result, isLinked: normalise(path) !== file, isChanged: result.isChanged || isMisread };
}

/** A project with the options that hold for one file under one host, whatever name the program has for the file. */
function projectUnder({ project, program }: Snapshot, file: string, { check }: HostOptions): Project {
  const { options, config } = project;
  // The globs need not be meant for the other projects that a build passes through.
  if (dirname(config.file) === realPath("."))
    warnIfUnmatched('the "check" that the tool was given', check, config.file, config.rootFiles);
  const { checks, ...mode } = checking(check ?? options.check, config.file);
  const isChecked = checks(file) && !isLibraryFile(program.port, file);
  const keepsCallees = UNDER_TEST.some((name) => process.env[name]);
  return {
    ...project,
    options: { ...options, signs: () => options.signs(file), checks: () => isChecked, ...mode, keepsCallees },
  };
}

function attempt(
  live: LiveProject,
  file: string,
  text: string | undefined,
  host: HostOptions,
): Omit<Transformed, "isLinked"> {
  const { source, ...snapshot } = live.open(file, text);
  if (!source) throw new BuildError(`TypeScript could not read ${file}. Check that it exists and is a source file.`);
  const project = projectUnder(snapshot, file, host);
  const plan = planFile(snapshot.program.port, source, project.options);
  const isChanged = changesAnything(plan);
  const { dependencies } = snapshot;
  const watched =
    isChanged || plan.problems.length || project.options.checks(file) || source.text.includes("@checked")
      ? dependencies.ofTypes(source.fileName)
      : dependencies.ofCalls(source.fileName, plan.hasGenericCalls);
  const added = plan.calls.flatMap((call) => call.added);
  const helpers = [...added, ...plan.classes, ...plan.functions].flatMap((each) =>
    each && "helper" in each ? each.helper : [],
  );
  const result = { ...snapshot, project, file, source, plan, isChanged, helpers, watched };
  const component = isComponent(file) ? readComponent(file, text) : undefined;
  if (!component?.twin) {
    const { problems, warnings } = plan;
    return { ...result, text: applyToText(plan), textFor: applyToText, problems, warnings };
  }
  const { scripts } = component.twin;
  const locate = (problem: Problem): Problem =>
    problem.file === source.fileName ? inComponent(problem, file, component.text) : problem;
  const textFor = (each: Plan): MagicString => applyToComponent(each, component.text, scripts);
  return {
    ...result,
    text: textFor(plan),
    textFor,
    problems: plan.problems.map(locate),
    warnings: plan.warnings.map(locate),
  };
}

/** Changes just when the transform's result does. */
export function fingerprint({ text, problems }: Transformed): string {
  return createHash("sha256").update(text.toString()).update(JSON.stringify(problems)).digest("hex");
}
