import { resolve } from "node:path";
import { createUnplugin } from "unplugin";
import type { UnpluginInstance, UnpluginOptions } from "unplugin";
import { toMapped } from "../../rewrite/apply-text.js";
import { withoutBom } from "../../compiler/text.js";
import { RUNTIME_MODULE } from "../../emit/helpers.js";
import { isComponent } from "../../project/components/blocks.js";
import { readComponent } from "../../project/components/components.js";
import { isTypeScript } from "../../project/files.js";
import { compile } from "../../project/compile.js";
import { distrustAll } from "../../project/projects.js";
import { transform } from "../../project/transform.js";
import type { HostOptions } from "../../project/transform.js";
import { DevServer } from "./dev-server.js";
import type { Watcher } from "./dev-server.js";
import { esbuildHooks } from "./esbuild-hooks.js";
import { checkOptions } from "../host-options.js";
import { fileOf, PACKAGES, SOURCES, SOURCES_AND_COMPONENTS } from "./ids.js";
import { EsbuildSharing } from "./sharing/esbuild.js";
import { SHARED_SPECIFIERS } from "./sharing/registry.js";
import { RollupSharing, RUNTIME_SPECIFIER, SHARED_IDS } from "./sharing/rollup.js";
import type { ResolvingContext } from "./sharing/rollup.js";
import { withHelpersOnDisk } from "./sharing/vitest.js";
import { throughLoader } from "./through-loader.js";
import { keyVitestCache } from "./vitest-cache.js";
import type { VitestContext } from "./vitest-cache.js";
import { loadScript, showShapes } from "./vue-plugin.js";
import type { HotUpdate, LoadContext, Peer } from "./vue-plugin.js";

type Instance = UnpluginInstance<HostOptions | undefined, false>;

type TransformHook = Extract<UnpluginOptions["transform"], { handler: unknown }> & { order?: "pre" };

function throughHooks(options: HostOptions, isEsbuild: boolean): UnpluginOptions {
  let server: DevServer | undefined;
  let vue: Peer | undefined;
  /** The files that came through here, each with those that it depends on. */
  const seen = new Map<string, string[]>();
  /** The source maps of the Vue components that were changed. */
  const maps = new Map<string, string>();
  /** `@rollup/plugin-typescript` compiles as it loads, so that no transform ever sees the types. */
  let loadsJavaScript = false;
  let isVitest = false;
  const [inEsbuild, inRollup] = [new EsbuildSharing(), new RollupSharing()];
  const transformHook: TransformHook = {
    // In esbuild one plugin alone loads a file, and a component's must be its framework's.
    filter: { id: { include: isEsbuild ? SOURCES : SOURCES_AND_COMPONENTS, exclude: PACKAGES } },
    async handler(code, id) {
      const file = fileOf(id);
      if (!file) return undefined;
      maps.delete(file);
      const result = transform(file, loadsJavaScript && !isComponent(file) ? undefined : code, options);
      if (isEsbuild) seen.set(file, result?.watched ?? []);
      const failure = !result && isComponent(file) && readComponent(file, withoutBom(code)).failure;
      if (failure) this.warn(`${file} could not be parsed (${failure}), so its checks would throw SetupError.`);
      if (!result) return undefined;
      if (server) server.serve(result);
      else for (const watched of result.watched) this.addWatchFile(resolve(watched));
      for (const { message, line, column } of result.problems)
        this.error({ message, id: file, loc: { file, line, column: column - 1 } });
      // Some hosts drop errors and watched files unless there is code beside them.
      if ((loadsJavaScript && !isComponent(file)) || !(result.isChanged || result.problems.length)) return undefined;
      // unplugin's types leave out what only the contexts of Rollup, Rolldown and Vite have.
      const context = this as typeof this & ResolvingContext;
      const sharing = await (isEsbuild ? inEsbuild.share(result) : inRollup.share(context, result, id));
      const mapped = toMapped((isVitest && withHelpersOnDisk(result)) || (sharing ?? result).text, file);
      if (file.endsWith(".vue")) maps.set(file, mapped.map);
      return mapped;
    },
  };
  const sharingHooks = {
    // A config's `output` is among these options when the bundler's own command runs it.
    options: (given: object): void => inRollup.noteOutput(Reflect.get(given, "output")),
    resolveId: {
      order: "pre" as const,
      filter: { id: [SHARED_SPECIFIERS, RUNTIME_SPECIFIER] },
      handler(this: ResolvingContext, specifier: string, importer: string | undefined) {
        return inRollup.resolve(this, specifier, importer);
      },
    },
  };
  return {
    name: "quacks",
    enforce: "pre",
    buildStart: distrustAll,
    transform: transformHook,
    vite: {
      ...sharingHooks,
      config: () => ({
        // Vite looks for dependencies in the sources as they are written, and would reload the page on meeting this one.
        optimizeDeps: { include: [RUNTIME_MODULE] },
        worker: { plugins: (): unknown[] => [unplugin.vite(options)] },
      }),
      configResolved({ plugins, command }: { plugins: readonly Peer[]; command: string }) {
        // A dev server would take a request for each shared module.
        if (command !== "build") inRollup.ruleOut();
        isVitest = plugins.some(({ name }) => name.startsWith("vitest"));
        vue = plugins.find(({ name }) => name === "vite:vue");
        // Svelte's preprocessors and Astro's compiler may strip types, and are as early as this plugin.
        if (plugins.some(({ name }) => name.startsWith("vite-plugin-svelte") || name === "astro:build"))
          transformHook.order = "pre";
      },
      configureServer({ watcher }: { watcher: Watcher }) {
        server = new DevServer(watcher, options);
      },
      load: {
        filter: { id: [/[?&]vue\b/, SHARED_IDS] },
        handler(this: LoadContext, ...request: [string, unknown]) {
          return inRollup.load(request[0]) ?? loadScript(this, vue, request, maps);
        },
      },
      handleHotUpdate(update: HotUpdate) {
        if (update.file.endsWith(".vue") && server?.hasReported(update.file)) showShapes(update, options);
      },
      ...{ configureVitest: (context: VitestContext) => keyVitestCache(context, options) },
    },
    esbuild: esbuildHooks(options, seen, inEsbuild),
    rolldown: {
      ...sharingHooks,
      // Rolldown knows its output before it builds.
      outputOptions: (output: object): void => inRollup.noteOutput(output),
      load: { filter: { id: SHARED_IDS }, handler: (id: string) => inRollup.load(id) },
    },
    rollup: {
      ...sharingHooks,
      buildStart({ plugins }: { plugins: { name: string }[] }) {
        distrustAll();
        loadsJavaScript = plugins.some(({ name }) => name === "typescript");
        // rollup-plugin-typescript2 checks types, and would report an import of a module that is not on the disk.
        if (plugins.some(({ name }) => name === "rpt2")) inRollup.ruleOut();
      },
      load: {
        order: "pre",
        async handler(this: ResolvingContext, id: string) {
          const file = loadsJavaScript ? fileOf(id) : undefined;
          const result = file && isTypeScript(file) ? transform(file, undefined, options) : undefined;
          if (!result?.isChanged || result.problems.length) return inRollup.load(id);
          const { plan } = (await inRollup.share(this, result, id)) ?? result;
          return compile({ ...result, plan }, "module");
        },
      },
      // A cache that is handed from one build to the next knows nothing of watched files.
      shouldTransformCachedModule: ({ id }: { id: string }) => !!fileOf(id) || null,
    },
  };
}

const unplugin: Instance = createUnplugin((options = {}, { framework }) =>
  framework === "webpack" || framework === "rspack"
    ? throughLoader(options, framework === "webpack")
    : throughHooks(options, framework === "esbuild"),
);

/** unplugin makes some hosts' plugins only when a build starts, which is too late to point at the call. */
function checked<Plugin>(make: (options?: HostOptions) => Plugin): (options?: HostOptions) => Plugin {
  return (options) => make(checkOptions(options));
}

export const plugin: Pick<Instance, "vite" | "rollup" | "rolldown" | "esbuild" | "webpack" | "rspack"> = {
  vite: checked(unplugin.vite),
  rollup: checked(unplugin.rollup),
  rolldown: checked(unplugin.rolldown),
  esbuild: checked(unplugin.esbuild),
  webpack: checked(unplugin.webpack),
  rspack: checked(unplugin.rspack),
};
