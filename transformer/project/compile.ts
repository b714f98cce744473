import { basename } from "node:path";
import type { CompilerOptions, Mapped } from "../compiler/compiler.js";
import { BuildError } from "../compiler/errors.js";
import type { Port, SourceFile } from "../compiler/port.js";
import { composeMaps } from "../compiler/source-maps.js";
import { toMapped } from "../rewrite/apply-text.js";
import { SiteErrors } from "../rewrite/report.js";
import type { Transformed } from "./transform.js";

/** "commonjs" keeps `import()` as Node does; "require" turns that into `require` too, as Jest needs. */
export type Format = "module" | "commonjs" | "require";

const MODULE = { commonjs: 1, esnext: 99, nodenext: 199 };
const JSX = { preserve: 1, reactNative: 3, automatic: 4 };
/** What every supported Node runs, and the newest target at which the compiler still lowers decorators and `using`. */
const ES2022 = 9;

/** The options that change what one file compiles to. */
const EMIT_OPTIONS = [
  "alwaysStrict",
  "emitDecoratorMetadata",
  "esModuleInterop",
  "experimentalDecorators",
  "importHelpers",
  "jsxFactory",
  "jsxFragmentFactory",
  "jsxImportSource",
  "strict",
  "strictNullChecks",
  "useDefineForClassFields",
];

function emitOptions(options: CompilerOptions, file: string, format: Format): CompilerOptions {
  const { target = ES2022, jsx = JSX.automatic } = options;
  const isNodes = !file.endsWith("x") && format !== "require";
  return {
    esModuleInterop: true,
    useDefineForClassFields: Number(target) >= ES2022,
    ...Object.fromEntries(
      EMIT_OPTIONS.filter((name) => options[name] !== undefined).map((name) => [name, options[name]]),
    ),
    target: ES2022,
    jsx: jsx === JSX.preserve || jsx === JSX.reactNative ? JSX.automatic : jsx,
    module: isNodes ? MODULE.nodenext : format === "module" ? MODULE.esnext : MODULE.commonjs,
    verbatimModuleSyntax: format === "module" && !!options.verbatimModuleSyntax,
    sourceMap: true,
    inlineSources: true,
  };
}

/** A transformed file as JavaScript, for hosts that have nothing else to strip its types. */
export function compile({ file, source, text, problems, program, project }: Transformed, format: Format): Mapped {
  if (problems.length) throw new SiteErrors(problems);
  for (const at of typeExports(program.port, source)) text.appendRight(at, "type ");
  const edited = toMapped(text, basename(file));
  // The compiler takes a file's format from its extension, where that says one.
  const extension = format === "require" ? "." : format === "module" ? ".m" : ".c";
  const name = file.replace(/\.[cm]?([jt]s)$/, `${extension}$1`);
  let output: Mapped;
  try {
    output = project.compiler.transpile(edited.code, name, emitOptions(project.config.options, file, format));
  } catch (error) {
    throw error instanceof BuildError
      ? new BuildError(error.message.replaceAll(basename(name), basename(file)))
      : error;
  }
  const map = JSON.parse(composeMaps(output.map, edited.map)) as object;
  return {
    code: output.code.replace(/\/\/# sourceMappingURL=\S*\s*$/, ""),
    map: JSON.stringify({ ...map, sources: [file] }),
  };
}

/** Where `export { Duck }` names only a type. A file compiled alone cannot tell, and would export it. */
function typeExports(port: Port, source: SourceFile): number[] {
  const { Alias, Value } = port.enums.SymbolFlags;
  const specifiers = [...(source.statements ?? [])].flatMap((statement) =>
    statement.isTypeOnly ? [] : [...(statement.exportClause?.elements ?? [])],
  );
  return specifiers.flatMap((specifier) => {
    const symbol = specifier.isTypeOnly || !specifier.name ? undefined : port.symbolAt(specifier.name);
    const target = symbol && symbol.flags & Alias ? port.aliasedSymbol(symbol) : symbol;
    return target && !(target.flags & Value) ? specifier.getStart() : [];
  });
}
