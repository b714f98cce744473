import { dirname, join, relative, sep } from "node:path";
import { withPipes } from "../compiler/bun-pipes.js";
import { findUp, upwards } from "../compiler/locate.js";
import { isComponent } from "./components/blocks.js";
import { bareProject, isFile, loadProject, normalise } from "./tsconfig.js";
import type { Project } from "./tsconfig.js";
import { LiveProject } from "./live-project.js";

/** For code with no tsconfig: strict, ES2022, `module: "preserve"`, resolved as bundlers do. */
const DEFAULTS = { strict: true, target: 9, module: 200, moduleResolution: 100, jsx: 4, skipLibCheck: true };

/** Every host in a process shares these, so a build with several passes reads its types once. */
const projects = new Map<string, LiveProject>();

export function distrustAll(): void {
  for (const project of projects.values()) project.distrust();
}

/** The project of a folder that has no tsconfig. */
export function defaultProject(root: string, files: string[]): Project {
  const types = isFile(findUp(root, "node_modules/@types/node/package.json") ?? "") ? ["node"] : [];
  return bareProject(root, { ...DEFAULTS, types, configFilePath: normalise(join(root, "tsconfig.json")) }, files);
}

function projectAt(key: string, load = () => loadProject(key)): LiveProject {
  let project = projects.get(key);
  if (!project) projects.set(key, (project = new LiveProject(() => withPipes(load))));
  return project;
}

/** A project and all that it refers to, as in Vite's solution-style set-up. */
function withReferences(configFile: string): LiveProject[] {
  const files = new Set([normalise(configFile)]);
  for (const file of files)
    for (const reference of projectAt(file).project.config.references)
      if (isFile(reference)) files.add(normalise(reference));
  return [...files].map((file) => projectAt(file));
}

/** An installed package's tsconfig is not read, since it may extend a file that was never published. */
function isOwnConfig(file: string): boolean {
  // The path is relative because a project may itself be built inside `node_modules`.
  return isFile(file) && !relative(".", file).split(sep).includes("node_modules");
}

/** The project that lists a file; failing that the nearest, as an editor would choose. */
export function projectFor(file: string, tsconfig?: string): LiveProject {
  const nearest =
    tsconfig ?? [...upwards(dirname(file))].map((folder) => join(folder, "tsconfig.json")).find(isOwnConfig);
  if (!nearest) {
    const root = dirname(findUp(dirname(file), "package.json") ?? file);
    return projectAt(root, () => defaultProject(root, []));
  }
  const candidates = withReferences(nearest);
  const [first = projectAt(nearest)] = candidates;
  if (candidates.length === 1) return first;
  return (
    candidates.find((each) => each.project.config.rootFiles.includes(file)) ??
    candidates.find((each) => !isComponent(file) && each.relist().config.rootFiles.includes(file)) ??
    candidates.reduce((best, each) => (closeness(each, file) > closeness(best, file) ? each : best))
  );
}

/** How deep the deepest folder is that holds both a file and one that the project lists. */
function closeness({ project }: LiveProject, file: string): number {
  const folders = [...upwards(dirname(file))].map((folder) => `${folder}/`);
  const index = folders.findIndex((folder) => project.config.rootFiles.some((root) => root.startsWith(folder)));
  return index < 0 ? 0 : folders.length - index;
}
