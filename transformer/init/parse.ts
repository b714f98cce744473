import { createRequire } from "node:module";
import { join } from "node:path";
import type { Enums, SourceFile } from "../compiler/port.js";
import { bareProject, normalise } from "../project/tsconfig.js";
import { installedTypeScript } from "./typescript.js";

export interface Script {
  source: SourceFile;
  kinds: Enums["SyntaxKind"];
}

/** The part of TypeScript 7.0's API that gives a syntax tree. */
interface UnstableApi {
  updateSnapshot(request: { openFiles: string[] }): {
    getDefaultProjectForFile(
      file: string,
    ): { program: { getSourceFile(file: string): SourceFile | undefined } } | undefined;
  };
  close(): void;
}

/** Parses a config file with the package's own compiler, and lends the tree to `use`. */
export function withScript<T>(root: string, file: string, use: (script: Script) => T): T | undefined {
  const path = normalise(join(root, file));
  const installed = installedTypeScript(root);
  if (installed?.is70) return withUnstableApi(installed.folder, path, use);
  const { compiler, config } = bareProject(root, { allowJs: true, noLib: true, noResolve: true, types: [] }, [path]);
  const program = compiler.createProgram({ config });
  try {
    const source = program.port.sourceFile(path);
    return source && use({ source, kinds: program.port.enums.SyntaxKind });
  } finally {
    program.close();
  }
}

/** 7.0 cannot run the transform, but its parser lets the configs be edited before 7.1 is installed. */
function withUnstableApi<T>(folder: string, path: string, use: (script: Script) => T): T | undefined {
  const require = createRequire(join(folder, "package.json"));
  // quacks is not built against 7.0, so these have no declarations.
  const { API } = require("typescript/unstable/sync") as { API: new (options: { cwd: string }) => UnstableApi };
  const { SyntaxKind } = require("typescript/unstable/ast") as Enums;
  const api = new API({ cwd: process.cwd() });
  try {
    const project = api.updateSnapshot({ openFiles: [path] }).getDefaultProjectForFile(path);
    const source = project?.program.getSourceFile(path);
    return source && use({ source, kinds: SyntaxKind });
  } finally {
    api.close();
  }
}
