import { existsSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import type { CompilerOptions } from "../compiler/compiler.js";
import { BuildError } from "../compiler/errors.js";
import { findUp } from "../compiler/locate.js";
import { bareProject, isFile, loadProject, normalise } from "../project/tsconfig.js";
import type { Project } from "../project/tsconfig.js";
import type { Job } from "./build.js";
import { isFlag, takeBuildFlags } from "./flags.js";
import { compilerOfTsc } from "./own-tsc.js";
import type { Part } from "./solution.js";

/** With any of these options, `tsc` compiles nothing, so it is simply run. */
const NO_BUILD = ["init", "all", "showConfig", "listFilesOnly", "help", "version"];
const CHECK_ONLY = ["--noEmit", "--incremental", "false", "--composite", "false", "--tsBuildInfoFile", "null"];

function configAt(path: string): string {
  const file = existsSync(path) && statSync(path).isDirectory() ? join(path, "tsconfig.json") : path;
  if (!existsSync(file))
    throw new BuildError(`Cannot find ${relative(".", file)}. Check the path, or create it: npx tsc --init`);
  return normalise(file);
}

function defaultConfig(): string {
  const file = findUp(process.cwd(), "tsconfig.json");
  if (!file)
    throw new BuildError(
      `There is no tsconfig.json in ${process.cwd()} or above it. Name one with -p, or create one: npx tsc --init`,
    );
  return file;
}

/** What a `tsc` command line asks for. One that `tsc` will refuse is left for it to refuse. */
export function parseJob(commandLine: string[]): Job {
  const isSolution = commandLine.some((arg) => isFlag(arg, "b", "build"));
  // `tsc` wants that flag first.
  const given = isSolution ? ["-b", ...commandLine.filter((arg) => !isFlag(arg, "b", "build"))] : commandLine;
  const flags = isSolution ? takeBuildFlags(given) : { compiles: true, stopsOnErrors: false, rest: given };
  // Only the project's own compiler can parse the rest, so the project is found first.
  const named = isSolution
    ? flags.rest.find((arg) => isFile(arg) || isFile(join(arg, "tsconfig.json")))
    : given.find((_, at) => isFlag(given[at - 1], "p", "project"));
  const compiler = compilerOfTsc(named === undefined ? process.cwd() : dirname(configAt(named)));
  const passedOn: Job = {
    compiler,
    args: given,
    parts: [],
    emitsOnError: false,
    watches: false,
    isSingle: !isSolution,
  };
  const { options: all, files, isValid } = compiler.parseCommandLine(flags.rest);
  if (!isValid || !flags.compiles || NO_BUILD.some((name) => all[name])) return passedOn;
  const { watch, ...options } = all;
  const args = watch ? [...given, "--watch", "false"] : given;
  const job: Job = { ...passedOn, args, watches: !!watch };
  if (isSolution) return solutionJob(job, (files.length ? files : ["."]).map(configAt), options, flags.stopsOnErrors);

  const ignoresConfig =
    parseInt(compiler.version) >= 6 && !options.ignoreConfig && findUp(process.cwd(), "tsconfig.json");
  if (files.length && (options.project !== undefined || ignoresConfig)) return passedOn;
  const project = files.length
    ? bareProject(process.cwd(), options, files, compilerOfTsc)
    : loadProject(
        typeof options.project === "string" ? configAt(options.project) : defaultConfig(),
        options,
        compilerOfTsc,
      );
  const { incremental, composite, outFile, noEmitOnError, tsBuildInfoFile } = project.config.options;
  // `tsc` is started afresh for each change, and this keeps that quick.
  const remembers = watch && !files.length && !incremental && !composite && !outFile;
  const references = inBuildOrder(project.config.references.filter(isFile), {});
  const infoPath = remembers ? watchStatePath() : compiler.buildInfoPath(project.config);
  return {
    ...job,
    buildInfo: infoPath === undefined ? undefined : { path: infoPath, isNamed: !!tsBuildInfoFile },
    args: remembers ? [...args, "--incremental", "--tsBuildInfoFile", watchStatePath()] : args,
    parts: [{ project, references, siblings: [], checkArgs: [...args, ...CHECK_ONLY] }],
    emitsOnError: !noEmitOnError,
  };
}

function solutionJob(job: Job, roots: string[], overrides: CompilerOptions, stopsOnErrors: boolean): Job {
  const projects = inBuildOrder(roots, overrides);
  const parts = projects.flatMap((project, index): Part[] => {
    const { file, references: direct, rootFiles } = project.config;
    const before = projects.slice(0, index);
    const reached = new Set(direct.map(configAt));
    for (const { config } of before.toReversed())
      if (reached.has(config.file)) for (const reference of config.references) reached.add(configAt(reference));
    const references = before.filter(({ config }) => reached.has(config.file));
    const siblings = before.filter(({ config }) => !reached.has(config.file) && config.rootFiles.length);
    // Until its references are built, checking a project would only report that they are not.
    const checkArgs = direct.length ? [] : ["-p", file, ...CHECK_ONLY];
    return rootFiles.length ? [{ project, references, siblings, checkArgs }] : [];
  });
  // Before 5.6, `tsc -b` stops at the first project with errors.
  const stops = stopsOnErrors || job.compiler.version.startsWith("5.5.");
  return { ...job, parts, emitsOnError: !stops && !projects.some(({ config }) => config.options.noEmitOnError) };
}

/** Some projects and all that they refer to, each after its references. */
function inBuildOrder(roots: string[], overrides: CompilerOptions): Project[] {
  const seen = new Set<string>();
  const visit = (file: string): Project[] => {
    if (seen.has(file)) return [];
    seen.add(file);
    const project = loadProject(file, overrides, compilerOfTsc);
    return [...project.config.references.map(configAt).flatMap(visit), project];
  };
  return roots.map(normalise).flatMap(visit);
}

/** The build information of this process's watch. A watch starts with a full build, as `tsc`'s does. */
export function watchStatePath(): string {
  return normalise(join(tmpdir(), `quacks-watch-${process.pid}-${performance.timeOrigin}.tsbuildinfo`));
}
