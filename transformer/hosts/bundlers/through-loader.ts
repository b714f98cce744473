import { fileURLToPath } from "node:url";
import type { UnpluginOptions } from "unplugin";
import { distrustAll } from "../../project/projects.js";
import type { HostOptions } from "../../project/transform.js";
import { keyDiskCache } from "./disk-cache.js";
import type { CachingCompiler } from "./disk-cache.js";
import { PACKAGES, SOURCES } from "./ids.js";
import { serveSharedModules } from "./sharing/webpack.js";
import type { SharingCompiler } from "./sharing/webpack.js";

/** The part of webpack's and Rspack's compilers that is used. */
type LoaderHost = CachingCompiler & SharingCompiler & { options: { module: { rules: unknown[] } } };

/** Whether a rule, or one inside it, sets ts-loader's `projectReferences`. */
function buildsReferences(rule: unknown): boolean {
  if (Array.isArray(rule)) return rule.some(buildsReferences);
  if (typeof rule !== "object" || !rule) return false;
  const { projectReferences, options, use, oneOf, rules }: Record<string, unknown> = { ...rule };
  return !!projectReferences || buildsReferences([options, use, oneOf, rules]);
}

/** These two take the loader, which hands its source map on; unplugin's own drops it when it is the first. */
export function throughLoader(options: HostOptions, isWebpack: boolean): UnpluginOptions {
  const rule = (enforce: string, name: string): object => {
    return {
      test: SOURCES,
      exclude: PACKAGES,
      enforce,
      loader: fileURLToPath(new URL(name, import.meta.url)),
      options,
    };
  };
  const apply = (compiler: LoaderHost): void => {
    keyDiskCache(compiler, options);
    serveSharedModules(compiler, isWebpack);
    const { rules } = compiler.options.module;
    if (buildsReferences(rules)) rules.push(rule("post", "references-loader.js"));
    rules.push(rule("pre", "loader.js"));
  };
  return { name: "quacks", buildStart: distrustAll, webpack: apply, rspack: apply };
}
