import type { Program } from "../compiler/compiler.js";
import type { Project } from "../project/tsconfig.js";

/** Reads a project with `texts` in place of the files on the disk, and closes the program afterwards. */
export function withProgram<Result>(
  { compiler, config }: Project,
  texts: ReadonlyMap<string, string>,
  read: (program: Program) => Result,
): Result {
  const program = compiler.createProgram({ config, texts });
  try {
    return read(program);
  } finally {
    program.close();
  }
}
