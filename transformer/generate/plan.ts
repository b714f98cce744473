import { posix, relative } from "node:path";
import { BuildError } from "../compiler/errors.js";
import { upwards } from "../compiler/locate.js";
import { readSource } from "../compiler/text.js";
import { normalise } from "../project/tsconfig.js";
import type { Project } from "../project/tsconfig.js";
import { compareText } from "../read/facts.js";
import { isTestFile } from "../project/test-files.js";
import { SiteErrors, warn } from "../rewrite/report.js";
import { completeFile } from "./complete.js";
import { MODULE_NAME } from "./earlier.js";
import { HEADING, ShapesModule } from "./module.js";
import { packageOf } from "./projects.js";
import { readProject } from "./read.js";
import type { ProjectReading } from "./read.js";
import type { FileReading } from "./sites.js";
import type { Change } from "./write.js";

const REMEDIES = {
  "@checked": "Call enforce on the function or the instance instead",
  "@signed": "Its methods are still checked call by call",
};

/** What has to be written to bring the projects up to date. Nothing is written here. */
export function planChanges(projects: Project[], inputs: string[]): Change[] {
  const packages = new Set(projects.map(({ config }) => packageOf(config.file)));
  const all: ProjectReading = { files: [], modules: [], details: new Map() };
  const seen = new Set<string>();
  for (const project of projects.filter(({ config }) => config.rootFiles.length)) {
    const { files, modules, details } = readProject(
      project,
      (file) => !seen.has(file) && packages.has(packageOf(file)),
      inputs,
    );
    for (const file of [...modules, ...files.map((each) => each.file)]) seen.add(file);
    all.files.push(...files);
    all.modules.push(...modules);
    for (const [need, detail] of details) all.details.set(need, detail);
    if (project.config.rootFiles.some((file) => project.options.checks(file) || project.options.signs(file)))
      warn(
        `The options "check" and "sign" need a plugin, so quacks generate does not serve them. Call enforce instead.`,
      );
  }
  all.files.sort((a, b) => compareText(a.file, b.file));

  const problems = all.files.flatMap((each) => each.problems);
  if (problems.length) throw new SiteErrors(problems);
  for (const { file, unserved } of all.files)
    for (const { line, tag } of unserved)
      warn(`${relative(".", file)}:${line}: ${tag} does nothing under a tool that takes no plugin. ${REMEDIES[tag]}.`);
  return [...packages].flatMap((folder) => planPackage(folder, all));
}

function planPackage(folder: string, { files, modules, details }: ProjectReading): Change[] {
  const own = files.filter(
    ({ file, sites, earlier }) => (sites.length || earlier.imported) && packageOf(file) === folder,
  );
  const file = modules.find((each) => packageOf(each) === folder) ?? placeModule(folder, own);
  const before = readSource(file);
  if (before !== undefined && !before.startsWith(HEADING))
    throw new BuildError(
      `${relative(".", file)} was not written by quacks generate, which needs that name. Rename it.`,
    );

  const module = new ShapesModule();
  const changes = own.map((reading): Change => {
    const after = completeFile(reading, file, (need) => module.add(need, details.get(need)));
    return { file: reading.file, before: reading.text, after };
  });
  // Git may have changed the ends of its lines.
  const lineEnd = before?.includes("\r\n") ? "\r\n" : "\n";
  const after = module.isEmpty ? undefined : module.print().replaceAll("\n", lineEnd);
  return [{ file, before, after }, ...changes].filter((change) => change.before !== change.after);
}

/** In the deepest folder that holds every file with a call. Tests count only where there is no other, as builds leave them out. */
function placeModule(root: string, readings: FileReading[]): string {
  const all = readings.map(({ file }) => file);
  const others = all.filter((file) => !isTestFile(relative(root, file)));
  const files = others.length ? others : all;
  const folders = files[0] ? [...upwards(posix.dirname(files[0]))].map(normalise) : [];
  const folder = folders.find((each) => files.every((file) => file.startsWith(`${each}/`)));
  return posix.join(folder ?? normalise(root), `${MODULE_NAME}.ts`);
}
