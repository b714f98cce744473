import type { Program } from "../compiler/compiler.js";
import type { Project } from "../project/tsconfig.js";

/** A project, with the others that the same run of `tsc` builds or reads. */
export interface Part {
  project: Project;
  /** The projects that it refers to, at any depth. */
  references: Project[];
  /** The projects that are built before it, though it does not refer to them. */
  siblings: Project[];
  /** What `tsc` is given to report its type errors without writing anything. */
  checkArgs: string[];
}

export interface Opened {
  program: Program;
  /** The sources in it that other projects emit. */
  foreign: Set<string>;
}

/**
 * A part's program. A sibling may be imported by its package's
 * name. Its declarations on the disk are about to be replaced, or are not there yet, so it is read as a reference
 * is: from its sources.
 */
export function openPart({ project, references, siblings }: Part): Opened {
  const { compiler, config } = project;
  const open = (added: Project[]): Program =>
    compiler.createProgram({
      config: { ...config, references: [...config.references, ...added.map((each) => each.config.file)] },
    });
  const declaring = siblings.filter(
    ({ config: { options } }) => (options.composite || options.declaration) && !options.noEmit,
  );
  // A project that is not composite may also import a sibling's sources, and then compiles them as its own.
  const alone = config.options.composite || !declaring.length ? undefined : open([]);
  const own = new Set(alone?.port.fileNames() ?? config.rootFiles);
  const added = declaring.filter((each) => !each.config.rootFiles.some((file) => own.has(file)));
  if (added.length) alone?.close();
  const foreign = new Set([...references, ...added].flatMap((each) => each.config.rootFiles));
  for (const file of config.rootFiles) foreign.delete(file);
  return { program: (!added.length && alone) || open(added), foreign };
}
