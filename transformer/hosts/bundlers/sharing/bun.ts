import { basename, dirname, join } from "node:path";
import { SHARED_PREFIX } from "../../../rewrite/shared-modules.js";
import { Registry, SHARED_SPECIFIERS } from "./registry.js";

/** The part of the builder of Bun's bundler that is used. */
export interface SharingBuilder {
  config?: { plugins?: { name: string }[] };
  onResolve(
    constraints: { filter: RegExp },
    resolve: (request: { path: string }) => { path: string } | undefined,
  ): unknown;
  onLoad(
    constraints: { filter: RegExp },
    load: (module: { path: string }) => { contents: string; loader: "js" } | undefined,
  ): unknown;
}

/** Serves shared modules to Bun's bundler, if it can. Each is given a path, since Bun resolves its imports from there. */
export function serveSharedModules(build: SharingBuilder): Registry | undefined {
  // An earlier plugin may make the import external, and Bun has no way to ask whether one would.
  if (build.config?.plugins?.[0]?.name !== "quacks") return undefined;
  const registry = new Registry();
  build.onResolve({ filter: SHARED_SPECIFIERS }, ({ path }) => {
    const name = registry.nameFor(path);
    const module = name && registry.get(name);
    return module ? { path: join(dirname(module.manifest), name) } : undefined;
  });
  build.onLoad({ filter: new RegExp(`${SHARED_PREFIX}\\w+$`) }, ({ path }) => {
    const module = registry.get(basename(path));
    return module && { contents: module.code, loader: "js" };
  });
  return registry;
}
