import { dirname, join, posix } from "node:path";
import { upwards } from "../../compiler/locate.js";
import type { Port } from "../../compiler/port.js";
import { readSource } from "../../compiler/text.js";
import { projectFiles } from "../../project/files.js";
import { isFile } from "../../project/tsconfig.js";
import type { Project } from "../../project/tsconfig.js";
import { Stage } from "./stage.js";

// `outDir` means more to `tsc` than where to write. A build is staged only where none of that is in play.

/** With these, `tsc` writes no JavaScript, writes elsewhere too, or records `outDir` in what it writes. */
const OBSTACLES = [
  "noEmit",
  "emitDeclarationOnly",
  "outFile",
  "declarationDir",
  "mapRoot",
  "incremental",
  "composite",
  "generateTrace",
];

/** A stage for a project, as far as its tsconfig can tell. `readsOutDir` has the last word. */
export function stageFor({ compiler, config }: Project): Stage | undefined {
  const { outDir } = config.options;
  if (typeof outDir !== "string" || OBSTACLES.some((name) => config.options[name])) return undefined;
  const stage = new Stage(outDir);
  if (config.rootFiles.some((file) => isWithin(stage, file))) return undefined;
  // A tsconfig without `exclude` leaves out `outDir`, so under another one, earlier output could become input.
  const listed = isFile(config.file) ? compiler.filesUnder(config.file, stage.folder) : [];
  return listed.some((file) => isWithin(stage, file)) ? undefined : stage;
}

/** Whether a program imports from `outDir`: by path, or through its package.json, which `tsc` maps back to sources. */
export function readsOutDir(port: Port, stage: Stage): boolean {
  if (port.fileNames().some((file) => isWithin(stage, file))) return true;
  const leadsThere = (targets: unknown): boolean =>
    JSON.stringify(targets ?? "").includes(posix.basename(stage.outDir)) ||
    JSON.stringify(targets ?? "").includes('"./*');
  const isImported = (name: string): boolean =>
    projectFiles(port).some((file) => {
      const text = readSource(file) ?? "";
      return text.includes(name) && [...port.specifiersIn(text)].some((each) => `${each}/`.startsWith(`${name}/`));
    });
  return [...upwards(dirname(stage.outDir))].some((folder) => {
    const { name, imports, exports } = readManifest(folder);
    return leadsThere(imports) || (leadsThere(exports) && typeof name === "string" && isImported(name));
  });
}

function isWithin({ outDir }: Stage, file: string): boolean {
  return file.toLowerCase().startsWith(`${outDir.toLowerCase()}/`);
}

function readManifest(folder: string): Record<string, unknown> {
  try {
    // Any object can be read as such a record.
    return Object(JSON.parse(readSource(join(folder, "package.json")) ?? "{}")) as Record<string, unknown>;
  } catch {
    return {};
  }
}
