import { parse } from "node:path";
import type { CompilerOptions } from "../compiler/compiler.js";
import type { Project } from "./tsconfig.js";

// The values of the compiler's enums, which are the same in all versions.
export const MODULE = { commonjs: 1, es2015: 5, esnext: 99, node16: 100, nodenext: 199, preserve: 200 };
const RESOLUTION = { node10: 2, bundler: 100 };
const JSX = { preserve: 1, reactNative: 3, automatic: 4 };
const TARGET = { es2022: 9, esnext: 99 };
const LINE_FEED = 1;

/** Whether the tsconfig takes each file's format from its extension and package, as Node does. */
export function followsNode({ module }: CompilerOptions): boolean {
  return Number(module) >= MODULE.node16 && Number(module) <= MODULE.nodenext;
}

/** Whether the tsconfig leaves JSX to a later tool. */
export function keepsJsx({ jsx = JSX.preserve }: CompilerOptions): boolean {
  return jsx === JSX.preserve || jsx === JSX.reactNative;
}

function isBefore6({ compiler }: Project): boolean {
  return parseInt(compiler.version) < 6;
}

/** What to change in a project's options to have one file's JavaScript and map in memory. */
export function inMemory(project: Project): CompilerOptions {
  const { options, file } = project.config;
  const { target } = options;
  const { root } = parse(file);
  const isModernByDefault = !isBefore6(project) || followsNode(options);
  return {
    // No Node runs decorators, and not each runs `using`. Only ESNext leaves those as they are.
    target: target === undefined || target === TARGET.esnext ? TARGET.es2022 : target,
    useDefineForClassFields:
      options.useDefineForClassFields ?? (target === undefined ? isModernByDefault : Number(target) >= TARGET.es2022),
    jsx: options.jsx ?? JSX.preserve,
    // Nothing is written there. Without it, the compiler refuses to emit JavaScript over its own source.
    outDir: `${root}quacks-output`,
    rootDir: root,
    sourceMap: true,
    newLine: LINE_FEED,
    // 5.5 needs the check to know which imports are used.
    noCheck: !project.compiler.version.startsWith("5.5."),
    outFile: undefined,
    mapRoot: undefined,
    sourceRoot: undefined,
    declarationDir: undefined,
    composite: false,
    declaration: false,
    declarationMap: false,
    emitBOM: false,
    emitDeclarationOnly: false,
    incremental: false,
    inlineSourceMap: false,
    inlineSources: false,
    noEmit: false,
    noEmitHelpers: false,
    noEmitOnError: false,
    // Bundlers and coverage tools read comments.
    removeComments: false,
    // The host is about to look for the source.
    rewriteRelativeImportExtensions: false,
  };
}

/** Keeps imports and exports as they are written, and still finds the files that the tsconfig finds. */
export function asWritten({ config: { options } }: Project): CompilerOptions {
  const conditions = [options.customConditions ?? [], followsNode(options) ? "node" : []].flat();
  return {
    module: MODULE.preserve,
    moduleResolution: RESOLUTION.bundler,
    customConditions: conditions,
    ...(options.moduleResolution === RESOLUTION.node10 && { resolvePackageJsonExports: false }),
  };
}

/** For JavaScript, of which only the module syntax and the JSX are left to lower. */
export function lowering(project: Project, module: number): CompilerOptions {
  const { options } = project.config;
  return {
    allowJs: true,
    target: TARGET.esnext,
    module,
    jsx: JSX.automatic,
    jsxImportSource: options.jsxImportSource,
    esModuleInterop: options.esModuleInterop ?? !(isBefore6(project) && options.module === MODULE.commonjs),
    alwaysStrict: options.alwaysStrict ?? options.strict,
    sourceMap: true,
    newLine: LINE_FEED,
  };
}
