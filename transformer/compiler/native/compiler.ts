import * as fs from "node:fs";
import * as module from "node:module";
import * as path from "node:path";
import * as url from "node:url";
import type * as FileSystem from "typescript-7/fs";
import type * as Sync from "typescript-7/sync";
import { EMPTY_PROJECT_CODES } from "../compiler.js";
import type { Compiler, Config, Edit, Program, ProgramRequest } from "../compiler.js";
import { BuildError } from "../errors.js";
import { createNativePort } from "./port.js";
import type { NativeModules } from "./port.js";
import { Prober } from "./probing.js";
import { appendCode, composeMaps, mappedOf, pointAtOriginal } from "../source-maps.js";
import { isMisencoded, readSource } from "../text.js";

/** The native compiler, 7.1 and later, in a process of its own that does not keep this one alive. */
export function createNativeCompiler(root: string, version: string): Compiler {
  const require = module.createRequire(path.join(root, "package.json"));
  // A package may name itself, whatever folder an alias has put it in.
  const modules = {
    sync: require("typescript/sync") as typeof Sync,
    ast: require("typescript/ast") as NativeModules["ast"],
  };
  const { createFileSystemLayer } = require("typescript/fs") as typeof FileSystem;
  const api = new modules.sync.API({ cwd: process.cwd() });

  const refuse = (diagnostics: readonly Sync.Diagnostic[]): void => {
    if (diagnostics.length) throw new BuildError(modules.sync.formatDiagnostics(diagnostics, api).trimEnd());
  };

  const createProgram = ({ config, texts }: ProgramRequest): Program => {
    const options = optionsOf(config);
    const snapshot = api.createSnapshot({
      createPrograms: [{ rootFiles: config.rootFiles, compilerOptions: config.options, options }],
      fileSystem: texts?.size ? createFileSystemLayer([...texts]) : undefined,
    });
    const [program] = snapshot.operation.createdPrograms;
    // The compiler counts invalid bytes otherwise than the text that it sends, which would shift every position.
    const misread = program
      .getSourceFileNames()
      .filter((file) => !file.includes("/node_modules/") && !texts?.has(file) && isMisencoded(file));
    if (misread.length) {
      snapshot.dispose();
      const decoded = misread.map((file): [string, string] => [file, readSource(file) ?? ""]);
      return createProgram({ config, texts: new Map([...(texts ?? []), ...decoded]) });
    }
    return wrap({ config, texts }, snapshot, program);
  };

  const wrap = ({ config, texts }: ProgramRequest, snapshot: Sync.Snapshot, program: Sync.Program): Program => {
    const options = optionsOf(config);
    const emit = (edits: Edit[]): Map<string, string> => {
      const edited = new Map(edits.map((edit) => [edit.file, { ...edit.toText(), helpers: edit.helpers }]));
      const fileSystem = createFileSystemLayer([...edited].map(([file, { code }]) => [file, code]));
      const next = snapshot.update({ fileSystem, ensurePrograms: true });
      const outputs = next.getProgram(program.id)?.getJavaScriptEmit([...edited.keys()]).outputFiles ?? [];
      next.dispose();
      return new Map(
        [...outputs].map(([path, { text, sourceFileName = "" }]) => {
          const { map, helpers = [] } = edited.get(sourceFileName) ?? {};
          const mapped = pointAtOriginal(path, text, map);
          return [path, path.endsWith(".map") ? mapped : appendCode(mapped, helpers)];
        }),
      );
    };
    const variants = new Map<string, { snapshot: Sync.Snapshot; program: Sync.Program }>();
    const assertParses = (file: string): void => refuse(program.getSyntacticDiagnostics(file));
    const emitFile: Program["emitFile"] = (file, edit, overrides) => {
      assertParses(file);
      const key = JSON.stringify(overrides);
      let variant = variants.get(key);
      if (!variant) {
        const compilerOptions = { ...config.options, ...overrides };
        const next = snapshot.update({ createPrograms: [{ rootFiles: config.rootFiles, compilerOptions, options }] });
        variants.set(key, (variant = { snapshot: next, program: next.operation.createdPrograms[0] }));
      }
      const { id } = variant.program;
      const edited = edit?.toText();
      const next =
        edited &&
        variant.snapshot.update({ fileSystem: createFileSystemLayer([[file, edited.code]]), ensurePrograms: [id] });
      const own = next?.getProgram(id) ?? variant.program;
      const outputs = own.getSourceFileMetadata(file) ? own.getJavaScriptEmit([file]).outputFiles : [];
      next?.dispose();
      const output = mappedOf(new Map([...outputs].map(([path, { text }]) => [path, text])));
      return output && edited ? { ...output, map: composeMaps(output.map, edited.map) } : output;
    };
    const portOf = (own: Sync.Program): Program["port"] =>
      createNativePort(
        modules,
        api,
        own,
        prober,
        {
          directory: path.dirname(config.file),
          own: config.own ?? [],
          constraints: !!config.constraints,
          unchecked: config.unchecked ?? [],
        },
        texts,
      );
    const prober: Prober = new Prober(api, program, (probed) => {
      const next = snapshot.update({ fileSystem: createFileSystemLayer(probed), ensurePrograms: true });
      const own = next.getProgram(program.id) ?? program;
      return { port: portOf(own), program: own, close: () => next.dispose() };
    });
    // Errors of no file cost a check of every file. They come of syntax that needs a type which `lib` leaves out.
    const mayLackGlobals = (files: string[]): boolean => {
      const lacks = (name: string): boolean =>
        !program.getProject().checker.resolveName(name, modules.sync.SymbolFlags.Type);
      return (
        lacks("AsyncGenerator") || (lacks("Disposable") && files.some((file) => readSource(file)?.includes("using")))
      );
    };
    return {
      port: portOf(program),
      emit,
      emitUnedited(files) {
        const declarations = config.options.declaration ? program.getDeclarationEmit(files).outputFiles : [];
        const outputs = [...program.getJavaScriptEmit(files).outputFiles, ...declarations];
        return new Map(outputs.map(([path, { text }]) => [path, text]));
      },
      hasErrors: (files) =>
        [
          ...program.getProgramDiagnostics(),
          ...program.getSyntacticDiagnostics(files),
          ...program.getSemanticDiagnostics(files),
          ...(config.options.declaration ? program.getDeclarationDiagnostics(files) : []),
          ...(mayLackGlobals(files) ? program.getGlobalDiagnostics() : []),
        ].length > 0,
      after(changed) {
        if (texts?.size || changed.some((file) => !fs.existsSync(file) || isMisencoded(file)))
          return createProgram({ config });
        const next = snapshot.update({ fileNotifications: { changed }, ensurePrograms: true });
        return wrap({ config }, next, next.getProgram(program.id) ?? program);
      },
      emitFile,
      assertParses,
      close() {
        for (const variant of variants.values()) variant.snapshot.dispose();
        prober.close();
        snapshot.dispose();
      },
    };
  };

  return {
    version,
    get tsc() {
      return tscCommand(require, root);
    },
    parseCommandLine(args) {
      const { options, raw, fileNames, errors } = api.parseCommandLine(args);
      // `--outDir null` unsets what the tsconfig says, and shows only in the raw options.
      const unset = Object.entries(Object(raw) as object).filter(([, value]) => value === null);
      return {
        options: { ...Object.fromEntries(unset.map(([name]) => [name, undefined])), ...options },
        files: fileNames,
        isValid: !errors.length,
      };
    },
    readConfig(file, overrides = {}) {
      const { options, fileNames, projectReferences = [], errors } = api.parseConfigFile(file);
      refuse(errors.filter(({ code }) => !EMPTY_PROJECT_CODES.includes(code)));
      const references = projectReferences.map(({ path: target }) =>
        target.endsWith(".json") ? target : path.join(target, "tsconfig.json"),
      );
      return { file, options: { ...options, ...overrides }, rootFiles: fileNames, references };
    },
    filesUnder: (file, compilerOptions) =>
      api.parseJsonConfigFileContent({ extends: file, compilerOptions }, { configDirectory: path.dirname(file) })
        .fileNames,
    buildInfoPath: ({ options }) => api.getTsBuildInfoEmitOutputFilePath(options),
    createProgram,
    staticImports(code) {
      const { ast } = modules;
      const parsed = api.createSourceFile(path.resolve("module.mjs"), code);
      const specifiers = [...parsed.sourceFile.statements].flatMap((each) => {
        const node = ast.isImportDeclaration(each) || ast.isExportDeclaration(each) ? each.moduleSpecifier : undefined;
        return node && ast.isStringLiteral(node) ? { text: node.text, start: node.getStart(), end: node.end } : [];
      });
      parsed.dispose();
      return specifiers;
    },
    transpile(code, fileName, options) {
      const output = api.transpileModule(code, { fileName, compilerOptions: options, reportDiagnostics: true });
      refuse(output.diagnostics?.filter((diagnostic) => diagnostic.fileName) ?? []);
      return { code: output.outputText, map: output.sourceMapText ?? "" };
    },
  };
}

function optionsOf({ references }: Config): Sync.CreateProgramOptions {
  return { projectReferences: references.map((path) => ({ path })) };
}

/** The executable itself where the package says which it is, which saves starting Node for its launcher. */
function tscCommand(require: NodeJS.Require, root: string): [string, ...string[]] {
  try {
    // This file is no part of the API, hence the fallback.
    const locator = require("./lib/getExePath.js") as { default(modules: object): string };
    return [locator.default({ fs, module, path, url })];
  } catch {
    return [process.execPath, path.join(root, "bin", "tsc")];
  }
}
