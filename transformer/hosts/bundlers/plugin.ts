import { fileURLToPath } from "node:url";
import { createUnplugin } from "unplugin";
import type { UnpluginInstance, UnpluginOptions } from "unplugin";
import { toMapped } from "../../rewrite/apply-text.js";
import { isTypeScript } from "../../project/files.js";
import { compile } from "../../project/compile.js";
import { distrustAll } from "../../project/projects.js";
import { fingerprint, isOwnSource, transform } from "../../project/transform.js";
import type { HostOptions } from "../../project/transform.js";
import { isFile } from "../../project/tsconfig.js";
import { DevServer } from "./dev-server.js";
import type { Watcher } from "./dev-server.js";

const NAME = "quacks";
const SOURCES = /\.[cm]?[jt]sx?(\?.*)?$/;

/** The file behind a module, unless the module is something made from it, such as `?raw`. */
function fileOf(id: string): string | undefined {
  const [file = "", query = ""] = id.split("?");
  return /^((v|t|type|worker_file|import)\b[^&]*&?)*$/.test(query) &&
    !id.includes("\0") &&
    isOwnSource(file) &&
    isFile(file)
    ? file
    : undefined;
}

/** The part of webpack's and Rspack's compilers that is used. */
interface LoaderHost {
  options: { module: { rules: unknown[] } };
}

/** These two take the loader, which hands its source map on; unplugin's own drops it when it is the first. */
function throughLoader(options: HostOptions): UnpluginOptions {
  const loader = fileURLToPath(new URL("loader.js", import.meta.url));
  const apply = (compiler: LoaderHost): void => {
    compiler.options.module.rules.push({
      test: SOURCES,
      exclude: /[\\/]node_modules[\\/]/,
      enforce: "pre",
      loader,
      options,
    });
  };
  return { name: NAME, buildStart: distrustAll, webpack: apply, rspack: apply };
}

function throughHooks(options: HostOptions): UnpluginOptions {
  let server: DevServer | undefined;
  /** `@rollup/plugin-typescript` compiles as it loads, so that no transform ever sees the types. */
  let loadsJavaScript = false;
  return {
    name: NAME,
    enforce: "pre",
    buildStart: distrustAll,
    transform: {
      filter: { id: { include: SOURCES, exclude: /[\\/]node_modules[\\/]/ } },
      handler(code, id) {
        const file = fileOf(id);
        const result = file && transform(file, loadsJavaScript ? undefined : code, options);
        if (!result) return undefined;
        if (server) server.serve(result);
        else for (const watched of result.watched) this.addWatchFile(watched);
        for (const { message, line, column } of result.problems)
          this.error({ message, id: file, loc: { file, line, column: column - 1 } });
        // Some hosts drop errors and watched files unless there is code beside them.
        if (loadsJavaScript || !(result.isChanged || result.problems.length)) return undefined;
        return toMapped(result.text, file);
      },
    },
    vite: {
      config: () => ({ worker: { plugins: (): unknown[] => [plugin.vite(options)] } }),
      configureServer({ watcher }: { watcher: Watcher }) {
        server = new DevServer(watcher, options);
      },
      ...{ configureVitest: (context: VitestContext) => keyVitestCache(context, options) },
    },
    rollup: {
      buildStart({ plugins }: { plugins: { name: string }[] }) {
        distrustAll();
        loadsJavaScript = plugins.some(({ name }) => name === "typescript");
      },
      load: {
        order: "pre",
        handler(id: string) {
          const file = loadsJavaScript ? fileOf(id) : undefined;
          const result = file && isTypeScript(file) ? transform(file, undefined, options) : undefined;
          return result?.isChanged && !result.problems.length ? compile(result, "module") : null;
        },
      },
      // A cache that is handed from one build to the next knows nothing of watched files.
      shouldTransformCachedModule: ({ id }: { id: string }) => !!fileOf(id) || null,
    },
  };
}

type CacheKeyHook = (generate: (module: { id: string }) => string | undefined) => void;

interface VitestContext {
  defineCacheKeyGenerator?: CacheKeyHook;
  experimental_defineCacheKeyGenerator?: CacheKeyHook;
}

/** Vitest's file cache is keyed by a module's own text, which says nothing of its types. */
function keyVitestCache(context: VitestContext, options: HostOptions): void {
  (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(({ id }) => {
    const file = fileOf(id);
    const result = file && transform(file, undefined, options);
    return result ? fingerprint(result) : undefined;
  });
}

export const plugin: UnpluginInstance<HostOptions | undefined, false> = createUnplugin((options = {}, { framework }) =>
  framework === "webpack" || framework === "rspack" ? throughLoader(options) : throughHooks(options),
);
