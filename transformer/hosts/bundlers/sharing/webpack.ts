import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { declaredFormat } from "../../../project/compile.js";
import { followsNode, MODULE } from "../../../project/emit-options.js";
import { share } from "../../../project/sharing.js";
import type { Sharing } from "../../../project/sharing.js";
import type { Transformed } from "../../../project/transform.js";
import { SHARED_PREFIX } from "../../../rewrite/shared-modules.js";
import type { SpecifierOf } from "../../../rewrite/plan.js";
import { diskCacheOf } from "../disk-cache.js";
import type { CachingCompiler } from "../disk-cache.js";

// Serves shared modules to webpack and Rspack. A file's loader leaves their texts with the compiler, and a second loader
// gives them out.

const SHARED_LOADER = fileURLToPath(new URL("webpack-loader.js", import.meta.url));

/** webpack keeps a module's `buildInfo` in its cache. */
interface Module {
  buildInfo?: { quacksShared?: [name: string, code: string][] };
}

interface Compilation {
  hooks: { stillValidModule: { tap(name: string, listener: (module: Module) => void): void } };
}

/** The part of webpack's and Rspack's compilers that is used. */
export interface SharingCompiler {
  options: CachingCompiler["options"] & { mode?: string; externals?: unknown };
  hooks: { thisCompilation: { tap(name: string, listener: (compilation: Compilation) => void): void } };
}

/** The part of a loader's context that is used. Turbopack has none of it. */
export interface SharingContext {
  _compiler?: object;
  _module?: Module;
  loaders?: { path: string; options?: unknown }[];
}

/**
 * For each compiler that has the plugin, the texts of its shared modules by name. A loader that runs in a worker, in a
 * child compiler or without the plugin finds no entry, and so leaves helpers in their files.
 */
const served = new WeakMap<object, { compiler: SharingCompiler; isWebpack: boolean; texts: Map<string, string> }>();

export function serveSharedModules(compiler: SharingCompiler, isWebpack: boolean): void {
  const texts = new Map<string, string>();
  served.set(compiler, { compiler, isWebpack, texts });
  if (!isWebpack) return;
  // No loader runs for a file that comes from the cache, and yet the modules that it imports may have to be built again.
  compiler.hooks.thisCompilation.tap("quacks", ({ hooks }) =>
    hooks.stillValidModule.tap("quacks", ({ buildInfo }) => {
      for (const [name, code] of buildInfo?.quacksShared ?? []) texts.set(name, code);
    }),
  );
}

export function sharedText({ _compiler }: SharingContext, name: string): string | undefined {
  return _compiler && served.get(_compiler)?.texts.get(name);
}

export function shareInLoader(context: SharingContext, result: Transformed): Sharing | undefined {
  const host = context._compiler && served.get(context._compiler);
  const buildInfo = context._module?.buildInfo;
  if (!host || !buildInfo || !canShare(host.compiler, host.isWebpack) || !keepsImports(context, result))
    return undefined;
  const sharing = share(result, requestsIn);
  const texts = [...(sharing?.modules ?? [])].map(([name, { code }]): [string, string] => [name, code]);
  for (const [name, code] of texts) host.texts.set(name, code);
  if (host.isWebpack) buildInfo.quacksShared = texts;
  return sharing;
}

function canShare(compiler: SharingCompiler, isWebpack: boolean): boolean {
  const { mode, externals } = compiler.options;
  // A function or a pattern may make the import external, and nothing could load a shared module at run time.
  const mayBeExternal = (each: unknown): boolean =>
    typeof each === "function" || (each instanceof RegExp && requestsLikeOurs().some((one) => one.search(each) >= 0));
  // Rspack does not say which modules it has taken from the disk.
  return mode !== "development" && ![externals].flat().some(mayBeExternal) && (isWebpack || !diskCacheOf(compiler));
}

/** A request for a shared module from the folder of its `package.json`, and one from a folder below. */
function requestsLikeOurs(): string[] {
  return [".", "src"].map((folder) => requestsIn(folder, "package.json")(`${SHARED_PREFIX}0`));
}

/** Whether the later loaders will leave an import of a shared module as it is, and find no fault with it. */
function keepsImports({ loaders = [] }: SharingContext, { file, project }: Transformed): boolean {
  const { options } = project.config;
  // After `require`, the file and its shared modules would each get another build of the runtime.
  if (followsNode(options) ? declaredFormat(file) !== "module" : options.module === MODULE.commonjs) return false;
  // When ts-loader checks types, it reports an import of a module that is not on the disk.
  return !loaders.some(
    ({ path, options }) =>
      path.split(sep).includes("ts-loader") && !Reflect.get(Object(options) as object, "transpileOnly"),
  );
}

/** The request names a module that does not exist, and has the loader make it out of the `package.json` beside it. */
function requestsIn(folder: string, manifest: string): SpecifierOf {
  const pathTo = (path: string): string => {
    const way = relative(folder, path).replaceAll(sep, "/");
    // A null character keeps `#` and `?` from ending the path.
    return (way.startsWith("../") || isAbsolute(way) ? way : `./${way}`).replace(/[#?]/g, "\0$&");
  };
  const [loader, resource] = [pathTo(SHARED_LOADER), pathTo(manifest)];
  return (name) => `${pathTo(join(dirname(manifest), `${name}.mjs`))}!=!!!${loader}?${name}!${resource}`;
}
