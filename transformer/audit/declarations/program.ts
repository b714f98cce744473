import { join } from "node:path";
import type { Compiler, Program } from "../../compiler/compiler.js";
import type { CompilerType, Port, SyntaxNode } from "../../compiler/port.js";
import { compilerFor, findUp } from "../../compiler/locate.js";
import { normalise } from "../../project/tsconfig.js";
import { isModule } from "../package/entries.js";
import type { Package } from "../package/locate.js";
import type { Entry, Location } from "../types.js";
import { locateNode } from "./places.js";

/** Strict, for the newest language, and resolved as Node does. The user's tsconfig is about other code. */
const OPTIONS = { strict: true, target: 99, module: 199, moduleResolution: 99, skipLibCheck: true, noEmit: true };

/** An entry's declarations, as a user who imports it sees them. */
export interface Declarations {
  program: Program;
  port: Port;
  /** The file that they start in. */
  file: string;
  at: Location;
  /** The file that imports it. */
  node: SyntaxNode;
  /** The type of the exports. It takes the port and the node since `Port.settle` may replace them. */
  pick: (port: Port, node: SyntaxNode) => CompilerType;
}

/** A file that exists only in memory, and imports one entry. */
interface Importer {
  file: string;
  text: string;
}

/** The working folder or the package's, whichever has another package installed. */
function folderWith({ root }: Package, name: string): string | undefined {
  return [process.cwd(), root].find((folder) => findUp(folder, join("node_modules", name, "package.json")));
}

export function compilerOf(found: Package): Compiler {
  return compilerFor(folderWith(found, "typescript") ?? process.cwd());
}

export function typesPackageOf(name: string): string {
  return `@types/${name.replace(/^@(.+?)\//, "$1__")}`;
}

/** One program for all entries. Those with no declarations are left out of the result. */
export function openDeclarations<Each extends Entry>(found: Package, entries: Each[]): Map<Each, Declarations> {
  const typesFolder = folderWith(found, typesPackageOf(found.name));
  const importers = entries.map((entry, index) => importersOf(found, entry, index, typesFolder));
  const texts = new Map(importers.flat().map(({ file, text }) => [file, text]));
  const nodeFolder = folderWith(found, "@types/node");
  const file = normalise(join(nodeFolder ?? ".", "tsconfig.json"));
  const program = compilerOf(found).createProgram({
    texts,
    skipsDocs: true,
    config: {
      file,
      options: { ...OPTIONS, types: nodeFolder ? ["node"] : [], configFilePath: file },
      rootFiles: [...texts.keys()],
      references: [],
      // A package answers for all that it exports, wherever the types of that come from.
      own: ["*"],
    },
  });
  return new Map(
    entries.flatMap((entry, index) =>
      (importers[index] ?? [])
        .flatMap((importer) => declarationsOf(program, importer, entry) ?? [])
        .slice(0, 1)
        .map((declarations) => [entry, declarations] as const),
    ),
  );
}

/** The ways to ask for an entry's types, best first. */
function importersOf(found: Package, { specifier, how }: Entry, index: number, typesFolder?: string): Importer[] {
  const importer = (folder: string, name: string, syntax = how): Importer => ({
    file: normalise(join(folder, `__quacks_${index}_${syntax}.${syntax === "import" ? "mts" : "cts"}`)),
    text: `import * as all from ${JSON.stringify(name)}; type T = [typeof import(${JSON.stringify(name)}), typeof all];`,
  });
  if (found.isInstalled) return [importer(found.importer, specifier)];
  const own =
    found.manifest.exports == null
      ? importer(join(found.root, "__quacks"), "../", "require")
      : importer(found.root, specifier);
  // By its name, a folder finds `@types`, and its own `declare module "name"`.
  return [own, importer(join(typesFolder ?? found.root, "__quacks_named"), specifier)];
}

function declarationsOf(program: Program, importer: Importer, entry: Entry): Declarations | undefined {
  const { port } = program;
  const [statement, node] = [...(port.sourceFile(importer.file)?.statements ?? [])];
  const module = statement?.moduleSpecifier && port.symbolAt(statement.moduleSpecifier);
  const start = module && port.declarations(module)[0]?.node();
  if (!node || !start) return undefined;
  // The alias names a tuple of two types.
  const typeAt = (asked: Port, alias: SyntaxNode, place: 0 | 1): CompilerType =>
    asked.typeArguments(asked.typeAt(alias.name ?? alias))[place] as CompilerType;
  const whole = typeAt(port, node, 0);
  if (port.isError(whole)) return undefined;
  // An ES module that is declared with `export =` has to give that as its default.
  const place = port.symbolOf(whole) !== module && entry.how === "import" && isModule(entry.file) ? 1 : 0;
  const file = start.getSourceFile().fileName;
  return { program, port, file, at: locateNode(start), node, pick: (asked, alias) => typeAt(asked, alias, place) };
}
