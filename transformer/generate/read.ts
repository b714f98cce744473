import { posix } from "node:path";
import { isTypeScript, projectFiles, readableFiles } from "../project/files.js";
import type { Project } from "../project/tsconfig.js";
import { chooseDetails } from "./details.js";
import { findEarlier, MODULE_NAME, withoutCompletions } from "./earlier.js";
import type { Earlier } from "./earlier.js";
import { withProgram } from "./program.js";
import { readSites } from "./sites.js";
import type { FileReading, Need } from "./sites.js";
import type { Detail } from "./snapshot.js";

export interface ProjectReading {
  files: FileReading[];
  /** The modules of shapes that are there already. */
  modules: string[];
  details: Map<Need, Detail>;
}

/**
 * Reads a project as if no run had completed its calls, so that an earlier shape has no say in a later one.
 *
 * @param inputs Gains every file that the result rests on.
 */
export function readProject(project: Project, isWanted: (file: string) => boolean, inputs: string[]): ProjectReading {
  const modules: string[] = [];
  const sources = withProgram(project, new Map(), (program) => {
    const { port } = program;
    inputs.push(...project.configFiles, ...readableFiles(port));
    const found = new Map<string, { text: string; earlier: Earlier }>();
    for (const file of projectFiles(port).filter((each) => isTypeScript(each) && isWanted(each))) {
      const source = port.sourceFile(file);
      if (posix.basename(file) === `${MODULE_NAME}.ts`) modules.push(file);
      else if (source) {
        // In a file that does not parse, calls could be overlooked and their shapes dropped.
        program.assertParses(file);
        found.set(file, { text: source.text, earlier: findEarlier(port, source) });
      }
    }
    return found;
  });
  const texts = new Map(modules.map((module) => [module, "export {};"]));
  for (const [file, { text, earlier }] of sources)
    if (earlier.completions.length) texts.set(file, withoutCompletions(text, earlier));

  const files = withProgram(project, texts, ({ port }) =>
    [...sources].flatMap(([file, { text, earlier }]) => {
      const source = port.sourceFile(file);
      return source ? readSites(port, source, text, earlier, project) : [];
    }),
  );
  const hasProblems = files.some(({ problems }) => problems.length);
  return { files, modules, details: hasProblems ? new Map<Need, Detail>() : chooseDetails(project, texts, files) };
}
