import { dirname } from "node:path";
import type { CompilerOptions, Mapped } from "../compiler/compiler.js";
import { BuildError } from "../compiler/errors.js";
import { findUp } from "../compiler/locate.js";
import { composeMaps, withoutMapComment } from "../compiler/source-maps.js";
import { readSource } from "../compiler/text.js";
import { editOf } from "../rewrite/edit.js";
import { planFile } from "../rewrite/plan.js";
import { SiteErrors } from "../rewrite/report.js";
import { asWritten, followsNode, inMemory, keepsJsx, lowering, MODULE } from "./emit-options.js";
import { isDeclarationFile } from "./files.js";
import type { Transformed } from "./transform.js";

/** "commonjs" keeps `import()` as Node does; "require" turns that into `require` too, as Jest needs. */
export type Format = "module" | "commonjs" | "require";

/** JavaScript, and the functions that hold its shapes. Those go at its end once nothing else will change it. */
export interface Stripped extends Mapped {
  helpers: string[];
}

/** The format that a file's extension or package gives it. */
export function declaredFormat(file: string): "module" | "commonjs" | undefined {
  if (/\.[cm][jt]s$/.test(file)) return /\.m.s$/.test(file) ? "module" : "commonjs";
  const manifest = findUp(dirname(file), "package.json");
  if (!manifest) return undefined;
  try {
    const type: unknown = Reflect.get(Object(JSON.parse(readSource(manifest) ?? "{}")) as object, "type");
    return type === "module" || type === "commonjs" ? type : undefined;
  } catch (error) {
    throw new BuildError(`${manifest} is not valid JSON (${String(error)}). Correct it and run again.`);
  }
}

/** Whether the compiler is sure to make CommonJS of a TypeScript file. */
export function becomesCommonJs(file: string, options: CompilerOptions): boolean {
  const mayBe = options.module === MODULE.commonjs || followsNode(options);
  return mayBe && /\.c?tsx?$/.test(file) && !options.erasableSyntaxOnly && declaredFormat(file) !== "module";
}

/**
 * A transformed file as JavaScript, for hosts that have nothing else to strip its types. It is emitted
 * from the whole program, so decorator metadata, const enums and elided imports are those of `tsc`.
 *
 * @param overrides Compiler options that the host needs, or has been given beside the tsconfig.
 */
export function compile(result: Transformed, format: Format, overrides: CompilerOptions = {}): Mapped {
  return finish(result, strip(result, format, overrides), format);
}

/** Whether the tsconfig's own `module` gives a file this format. */
function isNative({ file, project }: Transformed, format: Format): boolean {
  return followsNode(project.config.options) && format === (declaredFormat(file) ?? "commonjs");
}

/** The first half of `compile`, which needs the types. For "require", imports and exports are still as written. */
export function strip(result: Transformed, format: Format, overrides: CompilerOptions = {}): Stripped {
  return emit(result, isNative(result, format) ? overrides : { ...asWritten(result.project), ...overrides });
}

/** The second half of `compile`, which needs only the first's output. */
export function finish(result: Transformed, stripped: Stripped, format: Format): Mapped {
  const hasFormat = format === "module" || isNative(result, format);
  const { file, source, project } = result;
  let { code, map } = stripped;
  if (!hasFormat || (/\.(tsx|jsx?)$/.test(file) && keepsJsx(project.config.options))) {
    // The compiler takes a file's format from its extension, where that says one.
    const name = format === "commonjs" ? "lowered.cjs" : "lowered.js";
    const module = { module: MODULE.preserve, commonjs: MODULE.nodenext, require: MODULE.commonjs }[format];
    const lowered = project.compiler.transpile(withoutMapComment(code), name, lowering(project, module));
    [code, map] = [lowered.code, composeMaps(lowered.map, map)];
  }
  return {
    code: [withoutMapComment(code), ...stripped.helpers, ""].join("\n"),
    map: JSON.stringify({
      ...(JSON.parse(map) as object),
      file: undefined,
      sources: [file],
      sourcesContent: [source.text],
    }),
  };
}

function emit(
  { file, source, problems, isChanged, plan: given, program, project }: Transformed,
  overrides: CompilerOptions,
): Stripped {
  if (problems.length) throw new SiteErrors(problems);
  const options = { ...inMemory(project), ...overrides };
  const plan = isChanged ? given : undefined;
  const output = program.emitFile(file, plan && editOf({ ...plan, helpers: [] }), options);
  if (output) return { ...output, helpers: plan?.helpers.map(({ text }) => text) ?? [] };

  // The compiler emits no file that it has reached through a package or a reference, so this one is made a root.
  const rootFiles = [file, ...project.config.rootFiles.filter(isDeclarationFile)];
  const own = project.compiler.createProgram({
    config: { ...project.config, rootFiles, references: [] },
    texts: new Map([[file, source.text]]),
  });
  try {
    const root = own.port.sourceFile(file);
    const replanned = root && planFile(own.port, root, project.options);
    if (replanned?.problems.length) throw new SiteErrors(replanned.problems);
    const alone = replanned && own.emitFile(file, editOf({ ...replanned, helpers: [] }), options);
    if (!alone) throw new BuildError(`TypeScript emits nothing for ${file}. Add it to the files of a tsconfig.`);
    return { ...alone, helpers: replanned.helpers.map(({ text }) => text) };
  } finally {
    own.close();
  }
}
