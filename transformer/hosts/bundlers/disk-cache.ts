import { checkSwitch } from "../../project/check.js";
import type { HostOptions } from "../../project/transform.js";

// webpack and Rspack keep a module on the disk until a file changes. They look at no variable, and at no loader's options.

interface CacheOptions {
  type?: string;
  version?: string;
}

interface Compilation {
  /** Rspack has none. */
  valueCacheVersions?: Map<string, unknown>;
}

/** The part of webpack's and Rspack's compilers that is used. */
export interface CachingCompiler {
  options: { cache?: unknown; experiments?: object };
  hooks?: { compilation: { tap(name: string, listener: (compilation: Compilation) => void): void } };
}

/** The part of a loader's context that is used. Turbopack has none of it, and follows both by itself. */
export interface CachingContext {
  _compiler?: CachingCompiler;
  _compilation?: Compilation;
  _module?: { buildInfo?: { valueDependencies?: Map<string, unknown> } };
  cacheable?(flag: boolean): void;
}

/** For each compiler, the settings that its cache is known to follow. */
const followed = new WeakMap<object, Set<string>>();

function settingOf({ check }: HostOptions): string {
  return `quacks ${JSON.stringify(checkSwitch() ?? check ?? null)}`;
}

export function diskCacheOf({ options }: Pick<CachingCompiler, "options">): CacheOptions | undefined {
  // Rspack 1 has it among its experiments. Either place may hold a boolean, which has no `type`.
  const caches = [options.cache, Reflect.get(options.experiments ?? {}, "cache")] as (CacheOptions | undefined)[];
  return caches.find((cache) => cache?.type === "filesystem" || cache?.type === "persistent");
}

/** Notes that a setting is followed, and says whether it was before. */
function follow(compiler: CachingCompiler, setting: string): boolean {
  const settings = followed.get(compiler) ?? new Set();
  const wasKnown = settings.has(setting);
  followed.set(compiler, settings.add(setting));
  return wasKnown;
}

/** For the plugin, which comes before the cache is opened. */
export function keyDiskCache(compiler: CachingCompiler, options: HostOptions): void {
  const setting = settingOf(options);
  const cache = diskCacheOf(compiler);
  if (cache) cache.version = `${cache.version ?? ""}|${setting}`;
  follow(compiler, setting);
}

/** For the loader alone, which does not run for a cached module, and so must leave a condition with each. */
export function keyModule(context: CachingContext, options: HostOptions): void {
  const { _compiler: compiler, _compilation: compilation, _module: module } = context;
  const setting = settingOf(options);
  if (!compiler?.options || !diskCacheOf(compiler) || followed.get(compiler)?.has(setting)) return;
  if (!compilation?.valueCacheVersions || !module?.buildInfo) return context.cacheable?.(false);
  // webpack builds a module again unless the compilation has this value, which only a run with this setting gives it.
  const give = ({ valueCacheVersions }: Compilation): void => void valueCacheVersions?.set(setting, "set");
  give(compilation);
  if (!follow(compiler, `${setting} by value`)) compiler.hooks?.compilation.tap("quacks", give);
  (module.buildInfo.valueDependencies ??= new Map()).set(setting, "set");
}
