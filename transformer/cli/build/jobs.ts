import { existsSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import type { CompilerOptions } from "../../compiler/compiler.js";
import { BuildError } from "../../compiler/errors.js";
import { compilerFor, findUp } from "../../compiler/locate.js";
import { bareProject, isFile, loadProject, normalise } from "../../project/tsconfig.js";
import type { Project } from "../../project/tsconfig.js";
import type { Job } from "./build.js";

/** With any of these, `tsc` compiles nothing, so it is simply run. To `tsc -b`, `-d` is `--dry`. */
const NO_BUILD = /^--?(init|all|showConfig|listFilesOnly|clean|dry)$/i;
/** The flags of `tsc -b` that are not compiler options. */
const BUILD_FLAGS = /^--?(b|build|verbose|v|force|f|stopBuildOnErrors|builders)$/i;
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
export function parseJob(args: string[], isWatching: boolean): Job {
  const isSolution = args.some((arg) => /^--?(b|build)$/i.test(arg));
  const flag = args.findIndex((arg) => /^--?(p|project)$/i.test(arg));
  // Only the project's own compiler can parse the rest, so the project is found first.
  const named =
    flag >= 0
      ? args[flag + 1]
      : isSolution
        ? args.find((arg) => isFile(arg) || isFile(join(arg, "tsconfig.json")))
        : undefined;
  const compiler = compilerFor(named === undefined ? process.cwd() : dirname(configAt(named)));
  const passedOn: Job = { compiler, args, parts: [], emitsOnError: false };
  if (args.some((arg) => NO_BUILD.test(arg) || (isSolution && arg === "-d"))) return passedOn;
  const isBuildFlag = (arg: string, index: number): boolean =>
    BUILD_FLAGS.test(arg) || /^--builders$/i.test(args[index - 1] ?? "");
  const { options, files, isValid } = compiler.parseCommandLine(
    isSolution ? args.filter((arg, index) => !isBuildFlag(arg, index)) : args,
  );
  if (!isValid) return passedOn;
  if (isSolution) return solutionJob(passedOn, (files.length ? files : ["."]).map(configAt), options);

  const ignoresConfig =
    parseInt(compiler.version) >= 6 && !options.ignoreConfig && findUp(process.cwd(), "tsconfig.json");
  if (files.length && (options.project !== undefined || ignoresConfig)) return passedOn;
  const project = files.length
    ? bareProject(process.cwd(), options, files)
    : loadProject(typeof options.project === "string" ? configAt(options.project) : defaultConfig(), options);
  const { incremental, composite, outFile, noEmitOnError } = project.config.options;
  // `tsc` is started afresh for each change, and this keeps that quick.
  const remembers = isWatching && !files.length && !incremental && !composite && !outFile;
  const referenced = withReferences(project.config.references.filter(isFile), {});
  return {
    compiler,
    args: remembers ? [...args, "--incremental", "--tsBuildInfoFile", watchStatePath()] : args,
    parts: [{ project, foreign: sourcesOf(referenced), checkArgs: [...args, ...CHECK_ONLY] }],
    emitsOnError: !noEmitOnError,
  };
}

function solutionJob(job: Job, roots: string[], overrides: CompilerOptions): Job {
  const projects = withReferences(roots, overrides);
  const parts = projects
    .filter(({ config }) => config.rootFiles.length)
    .map((project) => {
      const foreign = sourcesOf(projects.filter((other) => other !== project && other.config.options.composite));
      for (const file of project.config.rootFiles) foreign.delete(file);
      // Until its references are built, checking a project would only report that they are not.
      return {
        project,
        foreign,
        checkArgs: project.config.references.length ? [] : ["-p", project.config.file, ...CHECK_ONLY],
      };
    });
  // Before 5.6, `tsc -b` stops at the first project with errors.
  const stops = job.compiler.version.startsWith("5.5.") || job.args.some((arg) => /^--stopBuildOnErrors$/i.test(arg));
  return { ...job, parts, emitsOnError: !stops && !projects.some(({ config }) => config.options.noEmitOnError) };
}

function sourcesOf(projects: Project[]): Set<string> {
  return new Set(projects.flatMap(({ config }) => config.rootFiles));
}

function withReferences(roots: string[], overrides: CompilerOptions): Project[] {
  const files = new Set(roots.map(normalise));
  const projects: Project[] = [];
  for (const file of files) {
    const project = loadProject(file, overrides);
    projects.push(project);
    for (const reference of project.config.references) files.add(configAt(reference));
  }
  return projects;
}

/** The build information of this process's watch. A watch starts with a full build, as `tsc`'s does. */
export function watchStatePath(): string {
  return join(tmpdir(), `quacks-watch-${process.pid}-${performance.timeOrigin}.tsbuildinfo`);
}
