import { fileURLToPath } from "node:url";
import type { UnpluginOptions } from "unplugin";
import { distrustAll } from "../../project/projects.js";
import type { HostOptions } from "../../project/transform.js";
import { PACKAGES, SOURCES } from "./ids.js";

/** The part of webpack's and Rspack's compilers that is used. */
interface LoaderHost {
  options: { module: { rules: unknown[] } };
}

/** These two take the loader, which hands its source map on; unplugin's own drops it when it is the first. */
export function throughLoader(options: HostOptions): UnpluginOptions {
  const loader = fileURLToPath(new URL("loader.js", import.meta.url));
  const apply = (compiler: LoaderHost): void => {
    compiler.options.module.rules.push({ test: SOURCES, exclude: PACKAGES, enforce: "pre", loader, options });
  };
  return { name: "quacks", buildStart: distrustAll, webpack: apply, rspack: apply };
}
