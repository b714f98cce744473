import { existsSync } from "node:fs";
import { dirname, posix } from "node:path";
import { upwards } from "../compiler/locate.js";
import type { Port } from "../compiler/port.js";
import { readSource } from "../compiler/text.js";
import { projectFiles } from "../project/files.js";
import { isFile } from "../project/tsconfig.js";
import type { Project } from "../project/tsconfig.js";
import { readManifest } from "./manifest.js";
import { Stage } from "./stage.js";

// `outDir` means more to `tsc` than where to write. A build is staged only where none of that is in play.

/** With these, `tsc` writes no JavaScript, writes elsewhere too, or records `outDir` in what it writes. */
const OBSTACLES = ["noEmit", "emitDeclarationOnly", "outFile", "mapRoot", "generateTrace"];

/** A stage for a project, as far as its tsconfig can tell. `readsOutDir` has the last word. */
export function stageFor({ compiler, config }: Project): Stage | undefined {
  const { options } = config;
  if (typeof options.outDir !== "string" || OBSTACLES.some((name) => options[name])) return undefined;
  const stage = new Stage(
    ["outDir", "declarationDir"].flatMap((name) => (typeof options[name] === "string" ? [[name, options[name]]] : [])),
  );
  if (config.rootFiles.some((file) => stage.covers(file))) return undefined;
  // A tsconfig without `exclude` leaves out `outDir`, so under another one, earlier output could become input.
  const mayList = isFile(config.file) && [...stage.folders.values()].some((folder) => existsSync(folder));
  return mayList && compiler.filesUnder(config.file, stage.options).some((file) => stage.covers(file))
    ? undefined
    : stage;
}

/** Whether a program imports from `outDir`: by path, or through its package.json, which `tsc` maps back to sources. */
export function readsOutDir(port: Port, stage: Stage): boolean {
  if (port.fileNames().some((file) => stage.covers(file))) return true;
  const folders = [...stage.folders.values()];
  const signs = ['"./*', ...folders.map((folder) => posix.basename(folder))];
  const leadsThere = (targets: unknown): boolean => signs.some((sign) => JSON.stringify(targets ?? "").includes(sign));
  const isImported = (name: string): boolean =>
    projectFiles(port).some((file) => {
      const text = readSource(file) ?? "";
      return text.includes(name) && [...port.specifiersIn(text)].some((each) => `${each}/`.startsWith(`${name}/`));
    });
  return folders
    .flatMap((folder) => [...upwards(dirname(folder))])
    .some((folder) => {
      const { name, imports, exports } = readManifest(folder);
      return leadsThere(imports) || (leadsThere(exports) && typeof name === "string" && isImported(name));
    });
}
