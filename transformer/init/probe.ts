import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import { BuildError } from "../compiler/errors.js";
import { compile } from "../project/compile.js";
import { projectFor } from "../project/projects.js";
import { realPath, transform } from "../project/transform.js";

const PROBE = `
import { coerce, ContractError } from "quacks";
const duck = coerce<{ quack(volume: number): string }>({ quack: () => "quack" });
export let blame = "nobody";
try {
  duck.quack(JSON.parse('"loud"'));
} catch (error) {
  if (!(error instanceof ContractError)) throw error;
  blame = error.blame;
}
`;

/**
 * Compiles a file that exists only in memory, with the project's own compiler, tsconfig and copy of
 * quacks, and runs it. Returns the compiler's version.
 */
export function probe(root: string): string {
  const { rootFiles } = projectFor(realPath(join(root, "index.ts"))).project.config;
  const beside = rootFiles.find((file) => file.startsWith(`${realPath(root)}/`));
  const file = join(beside ? dirname(beside) : root, "quacks-probe.ts");
  const result = transform(file, PROBE);
  if (!result?.isChanged) {
    throw new BuildError(
      'The probe failed: TypeScript cannot find the types of "quacks" from this project. Install it here: see its README.',
    );
  }
  const exports: { blame?: string } = {};
  Reflect.apply(compileFunction(compile(result, "require").code, ["exports", "require"]), undefined, [
    exports,
    createRequire(file),
  ]);
  if (exports.blame !== "caller")
    throw new BuildError("The probe failed: a wrong call went unnoticed. Install quacks again.");
  return result.project.compiler.version;
}
