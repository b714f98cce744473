import { BuildError } from "../../compiler/errors.js";
import type { Entry, Item } from "../types.js";
import type { Declarations } from "./program.js";

// Reports the syntax errors and unresolved imports in a package's declarations.

/** The compiler reads on past an error in the file that an entry's declarations start in, so a check would seem clean. */
export function errorsInDeclarations(declared: ReadonlyMap<Entry, Declarations>): { notes: Item[]; failures: Item[] } {
  const notes: Item[] = [];
  const failures: Item[] = [];
  for (const [{ specifier, how }, { program, port, file, at }] of declared) {
    const about = { entry: specifier, path: "", at, by: [how] };
    try {
      program.assertParses(file);
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      const [first] = error.message.split("\n");
      failures.push({
        ...about,
        kind: "syntax",
        message: `has declarations that this TypeScript cannot parse: ${first}`,
      });
    }
    const { ImportDeclaration } = port.enums.SyntaxKind;
    const lost = [...(port.sourceFile(file)?.statements ?? [])].flatMap(({ kind, importClause, moduleSpecifier }) => {
      const bindsNames = kind !== ImportDeclaration || importClause;
      return moduleSpecifier?.text && bindsNames && !port.symbolAt(moduleSpecifier) ? moduleSpecifier.text : [];
    });
    const message = `was not compared with what it declares through ${[...new Set(lost)].join(", ")}, whose types were not found`;
    if (lost.length) notes.push({ ...about, kind: "unresolved", message });
  }
  return { notes, failures };
}
