import type * as TS from "typescript";
import type { TypeScript } from "./classic/port.js";
import type { Port } from "./port.js";

/** A compiler's parsed options. The values of enums such as `module` are the same in all versions. */
export type CompilerOptions = Readonly<Record<string, unknown>>;

export interface Config {
  /** The tsconfig. Where there is none, where it would be. */
  file: string;
  options: CompilerOptions;
  rootFiles: readonly string[];
  /** The tsconfig files of the projects that it refers to. */
  references: string[];
  /** The packages whose types count as the project's: names, in which `*` stands for any text. */
  own?: readonly string[];
  /** Whether tags such as `@minimum` are read. */
  constraints?: boolean;
  /** The members to treat as if they were tagged `@unchecked`, each as "Type.member". */
  unchecked?: readonly string[];
}

export interface CommandLine {
  options: CompilerOptions;
  files: readonly string[];
  isValid: boolean;
}

/** The change to one file, in the form that each back end applies. */
export interface Edit {
  file: string;
  /** The source with its insertions, less the helpers. */
  toText(): Mapped;
  /** Finished JavaScript for the end of the output. */
  helpers: string[];
  toTree(ts: TypeScript, context: TS.TransformationContext, file: TS.SourceFile): TS.SourceFile;
}

export interface Mapped {
  code: string;
  /** A source map, as JSON. */
  map: string;
}

/** The name of a module, and where its string stands, quotes included. */
export interface Specifier {
  text: string;
  start: number;
  end: number;
}

export interface Program {
  readonly port: Port;
  /** The JavaScript and source maps of the edited files, by output path. Nothing is written. */
  emit(edits: Edit[]): Map<string, string>;
  /** All that `tsc` would write for these files, by output path. */
  emitUnedited(files: string[]): Map<string, string>;
  /** Whether `tsc` would report anything about these files, or about the program as a whole. */
  hasErrors(files: string[]): boolean;
  /** The same program after these files have changed on the disk. It may not notice any other change. */
  after(changed: string[]): Program;
  /**
   * One file's JavaScript, with all that the program knows of its imports, under other options for emit.
   * It is `undefined` for a file that the compiler takes for another project's.
   *
   * @throws `BuildError` for a syntax error.
   */
  emitFile(file: string, edit: Edit | undefined, overrides: CompilerOptions): Mapped | undefined;
  /** @throws `BuildError` for a syntax error. */
  assertParses(file: string): void;
  close(): void;
}

export interface ProgramRequest {
  config: Config;
  /** Files to read from here in place of the disk. */
  texts?: ReadonlyMap<string, string>;
  /** Only types will be asked for, so doc comments, which are most of a declaration file, need not be parsed. */
  skipsDocs?: boolean;
}

/** One installed TypeScript. */
export interface Compiler {
  readonly version: string;
  /** The command line that runs its own `tsc`. */
  readonly tsc: [string, ...string[]];
  parseCommandLine(args: string[]): CommandLine;
  /** @throws `BuildError` for a broken tsconfig. */
  readConfig(file: string, overrides?: CompilerOptions): Config;
  /** The files that a tsconfig would list if it also had these options. */
  filesUnder(file: string, options: Record<string, string>): readonly string[];
  /** Where an incremental project keeps its build information. */
  buildInfoPath(config: Config): string | undefined;
  createProgram(request: ProgramRequest): Program;
  /** The specifiers of the `import` and `export` statements of some JavaScript. */
  staticImports(code: string): Specifier[];
  /** Compiles one file with no knowledge of others. @throws `BuildError` for a syntax error. */
  transpile(code: string, file: string, options: CompilerOptions): Mapped;
}

/** tsconfig problems that do not stop a project from being read: it has no files, or an empty list of them. */
export const EMPTY_PROJECT_CODES = [18002, 18003];
