import { dirname, join } from "node:path";
import { findUp } from "../compiler/locate.js";
import { filesUnder, isDeclarationFile, isTypeScript } from "../project/files.js";
import { defaultProject } from "../project/projects.js";
import { realPath } from "../project/transform.js";
import { isFile, loadProject } from "../project/tsconfig.js";
import type { Project } from "../project/tsconfig.js";

/** The folder of the nearest `package.json`. Each package has a module of shapes of its own. */
export function packageOf(file: string): string {
  return dirname(findUp(dirname(file), "package.json") ?? join(realPath("."), "package.json"));
}

/** The project that is named, or else the nearest, and all that it refers to. Without a tsconfig, it is the whole package. */
export function findProjects(named: string | undefined): Project[] {
  const here = realPath(".");
  const first = named ?? findUp(here, "tsconfig.json");
  if (first === undefined) {
    const root = packageOf(join(here, "package.json"));
    const files = filesUnder(root).filter((file) => isTypeScript(file) || isDeclarationFile(file));
    const project = defaultProject(root, files);
    // Node and Deno run such a project, and both want an import to name the file as it is.
    Object.assign(project.config.options, { allowImportingTsExtensions: true, noEmit: true });
    return [project];
  }
  const paths = new Set([realPath(isFile(first) || first.endsWith(".json") ? first : join(first, "tsconfig.json"))]);
  const projects: Project[] = [];
  for (const path of paths) {
    const project = loadProject(path);
    projects.push(project);
    for (const reference of project.config.references) paths.add(realPath(reference));
  }
  return projects;
}
