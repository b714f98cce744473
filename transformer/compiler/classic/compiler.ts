import { dirname, join } from "node:path";
import type * as TS from "typescript";
import { createClassicPort } from "./port.js";
import type { TypeScript } from "./port.js";
import { EMPTY_PROJECT_CODES } from "../compiler.js";
import type { Compiler, CompilerOptions, Edit, Program, ProgramRequest } from "../compiler.js";
import { BuildError } from "../errors.js";
import { mappedOf } from "../source-maps.js";

const PLATFORM_FILE = /\/lib\/lib\.[\w.]+\.d\.ts$|\/@types\/node\//;

/** TypeScript 5.5 to 6, in this process. `root` is the folder of its package. */
export function createClassicCompiler(ts: TypeScript, root: string): Compiler {
  // The options came from this compiler's own parser.
  const own = (options: CompilerOptions): TS.CompilerOptions => options as TS.CompilerOptions;
  const parsed = new Map<string, TS.SourceFile>();

  const refuse = (diagnostics: readonly TS.Diagnostic[]): void => {
    const host = {
      getCanonicalFileName: (file: string) => file,
      getCurrentDirectory: () => process.cwd(),
      getNewLine: () => "\n",
    };
    if (diagnostics.length) throw new BuildError(ts.formatDiagnostics(diagnostics, host).trimEnd());
  };

  const createProgram = (request: ProgramRequest): Program => {
    const { config, texts, skipsDocs } = request;
    const options = own(config.options);
    // As in an editor, a referenced project's types come from its sources, built or not.
    const host = { ...ts.createCompilerHost(options, true), useSourceOfProjectReferenceRedirect: () => true };
    if (skipsDocs) host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
    // A syntax tree is bound under its project's options, so projects do not share one.
    const project = `${config.file}\n${JSON.stringify(options)}`;
    host.fileExists = (file) => !!texts?.has(file) || ts.sys.fileExists(file);
    host.getSourceFile = (file, version) => {
      const text = texts?.get(file) ?? ts.sys.readFile(file);
      const key = `${project}\n${typeof version === "object" && version.impliedNodeFormat}\n${file}`;
      // Comments are most of the compiler's own declarations and of Node's, and nothing here reads those.
      const isPlatform = typeof version === "object" && PLATFORM_FILE.test(file);
      const settings = isPlatform ? { ...version, jsDocParsingMode: ts.JSDocParsingMode.ParseNone } : version;
      if (text !== undefined && parsed.get(key)?.text !== text)
        parsed.set(key, ts.createSourceFile(file, text, settings, true));
      return text === undefined ? undefined : parsed.get(key);
    };
    const projectReferences = config.references.map((path) => ({ path }));
    const program = ts.createProgram({
      rootNames: config.rootFiles,
      options: { ...options, noEmitOnError: false },
      host,
      projectReferences,
    });
    const variants = new Map<string, TS.Program>();
    const variantFor = (overrides: CompilerOptions): TS.Program => {
      const key = JSON.stringify(overrides);
      // It shares the first program's trees, since an edit names their nodes.
      const getSourceFile: typeof host.getSourceFile = (file, version) => {
        const known = program.getSourceFile(file);
        return known?.fileName === file && !("redirectInfo" in known) ? known : host.getSourceFile(file, version);
      };
      const variant =
        variants.get(key) ??
        ts.createProgram({
          rootNames: config.rootFiles,
          options: { ...options, ...own(overrides) },
          host: { ...host, getSourceFile },
          projectReferences,
        });
      variants.set(key, variant);
      return variant;
    };
    const assertParses = (file: string): void => refuse(program.getSyntacticDiagnostics(program.getSourceFile(file)));
    const sourcesOf = (files: string[]): TS.SourceFile[] => files.flatMap((file) => program.getSourceFile(file) ?? []);
    return {
      assertParses,
      port: createClassicPort(ts, program, config),
      emit: (edits) => emit(ts, program, edits),
      emitUnedited(files) {
        const outputs = new Map<string, string>();
        const keep: TS.WriteFileCallback = (path, text, withBom) => outputs.set(path, (withBom ? "\uFEFF" : "") + text);
        for (const source of sourcesOf(files)) program.emit(source, keep);
        return outputs;
      },
      hasErrors: (files) =>
        [
          ...program.getOptionsDiagnostics(),
          ...sourcesOf(files).flatMap((source) => [
            ...program.getSyntacticDiagnostics(source),
            ...program.getSemanticDiagnostics(source),
            ...(options.declaration ? program.getDeclarationDiagnostics(source) : []),
          ]),
          ...program.getGlobalDiagnostics(),
        ].length > 0,
      after: () => createProgram(request),
      emitFile(file, edit, overrides) {
        assertParses(file);
        const variant = variantFor(overrides);
        const files = variant.getSourceFile(file) ? [file] : [];
        return mappedOf(emit(ts, variant, edit ? [edit] : [], files));
      },
      close: () => undefined,
    };
  };

  return {
    version: ts.version,
    tsc: [process.execPath, join(root, "lib", "tsc.js")],
    parseCommandLine(args) {
      const { options, fileNames, errors } = ts.parseCommandLine(args);
      // `tsc` resolves these against the working folder before it merges them with a tsconfig.
      const absolute = (
        ts as unknown as {
          convertToOptionsWithAbsolutePaths(options: object, resolve: (path: string) => string): CompilerOptions;
        }
      ).convertToOptionsWithAbsolutePaths(options, (path) => ts.sys.resolvePath(path).replaceAll("\\", "/"));
      return { options: absolute, files: fileNames.map((file) => ts.sys.resolvePath(file)), isValid: !errors.length };
    },
    readConfig(file, overrides = {}) {
      const source = ts.readJsonConfigFile(file, (path) => ts.sys.readFile(path));
      const config = ts.parseJsonSourceFileConfigFileContent(source, ts.sys, dirname(file), own(overrides), file);
      refuse(ts.getConfigFileParsingDiagnostics(config).filter(({ code }) => !EMPTY_PROJECT_CODES.includes(code)));
      const references = (config.projectReferences ?? []).map((reference) => ts.resolveProjectReferencePath(reference));
      return { file, options: config.options, rootFiles: config.fileNames, references };
    },
    filesUnder(file, options) {
      const source = ts.readJsonConfigFile(file, (path) => ts.sys.readFile(path));
      return ts.parseJsonSourceFileConfigFileContent(source, ts.sys, dirname(file), options, file).fileNames;
    },
    buildInfoPath: ({ options }) => ts.getTsBuildInfoEmitOutputFilePath(own(options)),
    createProgram,
    staticImports: (code) =>
      ts.createSourceFile("module.mjs", code, ts.ScriptTarget.Latest, true).statements.flatMap((each) => {
        const node = ts.isImportDeclaration(each) || ts.isExportDeclaration(each) ? each.moduleSpecifier : undefined;
        return node && ts.isStringLiteral(node) ? { text: node.text, start: node.getStart(), end: node.end } : [];
      }),
    transpile(code, fileName, options) {
      const output = ts.transpileModule(code, { fileName, compilerOptions: own(options), reportDiagnostics: true });
      refuse(output.diagnostics?.filter(({ file }) => file) ?? []);
      return { code: output.outputText, map: output.sourceMapText ?? "" };
    },
  };
}

function emit(
  ts: TypeScript,
  program: TS.Program,
  edits: Edit[],
  names = edits.map(({ file }) => file),
): Map<string, string> {
  const outputs = new Map<string, string>();
  const byFile = new Map(edits.map((edit) => [edit.file, edit]));
  const before = [
    (context: TS.TransformationContext) => (file: TS.SourceFile) =>
      byFile.get(file.fileName)?.toTree(ts, context, file) ?? file,
  ];
  const keep: TS.WriteFileCallback = (path, text, withBom) => {
    if (/\.[cm]?jsx?(\.map)?$/.test(path)) outputs.set(path, (withBom ? "\uFEFF" : "") + text);
  };
  const files = program.getCompilerOptions().outFile ? [undefined] : names.map((file) => program.getSourceFile(file));
  for (const file of files) program.emit(file, keep, undefined, false, { before });
  return outputs;
}
