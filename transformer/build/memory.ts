import { dirname, join } from "node:path";
import type { Program } from "../compiler/compiler.js";
import { upwards } from "../compiler/locate.js";
import type { Port } from "../compiler/port.js";
import { Stamps } from "../project/stamps.js";
import type { Project } from "../project/tsconfig.js";
import type { Earlier, Survey } from "./survey.js";

/** What a build of one project found and made. */
interface Work {
  survey: Survey;
  /** The sources whose output is not `tsc`'s. */
  edited: ReadonlySet<string>;
  outputs: ReadonlyMap<string, string>;
}

export type Recalled = Work & Earlier;

interface Entry extends Work {
  outline: string;
  globals: ReadonlySet<string>;
  sources: Stamps;
  settings: Stamps;
}

/** What a watch keeps of each project's last build that had no build errors. */
export class Memory {
  readonly #entries = new Map<string, Entry>();
  #program: Program | undefined;
  /** The sources that were emitted without `tsc` since its last good build, so its record of them is wrong. */
  readonly unknownToTsc = new Set<string>();

  /** Takes charge of the program of a build that had no errors at all. */
  keepProgram(program: Program): void {
    this.#program?.close();
    this.#program = program;
  }

  takeProgram(): Program | undefined {
    const program = this.#program;
    this.#program = undefined;
    return program;
  }

  /** Nothing is recalled once the options, the list of files or a package.json have changed. */
  recall(project: Project, inputs: string[]): Recalled | undefined {
    const entry = this.#entries.get(project.config.file);
    if (entry?.outline !== outlineOf(project, inputs) || entry.settings.haveChanged) return undefined;
    return { ...entry, changed: new Set(entry.sources.changed) };
  }

  keep(project: Project, port: Port, readAt: number, work: Work, earlier: Earlier | undefined): void {
    // One output is made from all the files.
    if (project.config.options.outFile) return;
    const { texts } = work.survey;
    const inputs = [...texts.keys()];
    const isGlobal = (file: string): boolean =>
      earlier && !earlier.changed.has(file)
        ? earlier.globals.has(file)
        : !file.endsWith(".json") && port.declaresGlobals(file, texts.get(file) ?? "");
    const folders = new Set([...new Set(inputs.map((file) => dirname(file)))].flatMap((each) => [...upwards(each)]));
    const manifests = [...folders].map((folder) => join(folder, "package.json"));
    this.#entries.set(project.config.file, {
      ...work,
      outline: outlineOf(project, inputs),
      globals: new Set(inputs.filter(isGlobal)),
      sources: new Stamps(inputs, readAt),
      settings: new Stamps([...project.configFiles, ...manifests], readAt),
    });
  }
}

function outlineOf({ config }: Project, inputs: string[]): string {
  return JSON.stringify([config.options, config.rootFiles, config.references, inputs.toSorted()]);
}
