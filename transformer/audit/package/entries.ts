import { realpathSync } from "node:fs";
import { dirname, extname, join, relative } from "node:path";
import { BuildError } from "../../compiler/errors.js";
import { findUp } from "../../compiler/locate.js";
import { isFile } from "../../project/tsconfig.js";
import { startChild } from "../spawn.js";
import type { Entry, Item } from "../types.js";
import { SCRIPT } from "./files.js";
import { readManifest } from "./locate.js";
import type { Package } from "./locate.js";
import { listSubpaths } from "./subpaths.js";

export interface Question {
  from: string;
  specifiers: string[];
}

/** A way that `exports` does not offer has neither a file nor an error. */
export type Resolved = Record<Entry["how"], { file?: string; error?: string | undefined }>;

export interface OfferedEntry extends Entry {
  isMatched: boolean;
}

export function isModule(file: string): boolean {
  if (extname(file) !== ".js") return extname(file) === ".mjs";
  const manifest = findUp(dirname(file), "package.json");
  return !!manifest && readManifest(manifest).type === "module";
}

/** The ways into a package that lead to JavaScript, and those that lead nowhere. */
export async function listEntries(found: Package): Promise<{ entries: OfferedEntry[]; failures: Item[] }> {
  const subpaths = listSubpaths(found).map((each) => ({ ...each, specifier: found.name + each.subpath.slice(1) }));
  const hasExports = found.manifest.exports != null;
  // With no `exports` both ways lead to `main`, which `require` finds from the folder alone.
  const answers = await resolveAll({
    from: join(found.importer, "importer.js"),
    specifiers: hasExports ? subpaths.map(({ specifier }) => specifier) : [`${found.root}/`],
  });
  const entries: OfferedEntry[] = [];
  const failures: Item[] = [];
  subpaths.forEach(({ specifier, isMatched }, index) => {
    const files = new Map<string, Entry["how"]>();
    for (const how of hasExports ? (["import", "require"] as const) : (["require"] as const)) {
      const { file, error } = answers[index]?.[how] ?? {};
      if (file && isFile(file)) {
        const real = realpathSync(file);
        files.set(real, files.has(real) || !hasExports ? (isModule(real) ? "import" : "require") : how);
      } else if ((file ?? error) && !isMatched && failures.at(-1)?.entry !== specifier) {
        const reason = file ? `${relative(".", file)} does not exist` : error;
        const message = `leads to no file (${reason}). If the package has a build step, run it first`;
        failures.push({ entry: specifier, path: "", kind: "absent", message, by: [how] });
      }
    }
    for (const [file, how] of files)
      if (SCRIPT.test(file) || extname(file) === ".node") entries.push({ specifier, how, file, isMatched });
  });
  return { entries, failures };
}

async function resolveAll(input: Question): Promise<Resolved[]> {
  const answers: Resolved[] = [];
  const ending = await startChild<Resolved>({
    script: new URL("../child/resolve.js", import.meta.url),
    // Only with this flag does Node resolve an import on behalf of another file.
    nodeFlags: ["--experimental-import-meta-resolve"],
    input,
    patience: 60_000,
    hear: (answer) => answers.push(answer),
  });
  if (ending.kind === "finished") return answers;
  throw new BuildError(`Node ${ending.kind} while it looked for the package's entries. Check NODE_OPTIONS.`);
}
