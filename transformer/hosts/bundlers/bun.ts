import { withInlineMap } from "../../compiler/source-maps.js";
import { distrustAll } from "../../project/projects.js";
import { transform } from "../../project/transform.js";
import type { HostOptions } from "../../project/transform.js";
import { toMapped } from "../../rewrite/apply-text.js";
import { SiteErrors } from "../../rewrite/report.js";
import { checkOptions } from "../host-options.js";
import { fileOf, PACKAGES, SOURCES } from "./ids.js";
import { serveSharedModules } from "./sharing/bun.js";
import type { SharingBuilder } from "./sharing/bun.js";
import type { Registry } from "./sharing/registry.js";

/** What a Bun plugin answers for a file. */
export interface Loaded {
  contents: string;
  loader: "js" | "ts" | "tsx" | "jsx";
}

/** The part of Bun's plugin builder that is used. Only the bundler's has a `config`. */
export interface BunBuilder extends Pick<SharingBuilder, "config" | "onResolve"> {
  onLoad(constraints: { filter: RegExp }, load: (module: { path: string }) => Loaded | undefined): unknown;
}

/** A plugin for `Bun.build` or `Bun.plugin`. */
export interface BunPlugin {
  name: string;
  setup(build: BunBuilder): void;
}

/** The runtime has one set of plugins, where the first to answer wins. So it gets one hook, with the latest options. */
let runtimeOptions: HostOptions | undefined;

const IS_WATCHING = process.execArgv.some((flag) => flag === "--watch" || flag === "--hot");

/** Bun watches only the files that it has read itself, so it is made to read these as text. */
function watch(files: string[]): void {
  for (const file of files.filter((each) => !PACKAGES.test(each)))
    // A file that has gone is reported by whatever needs it.
    import(`${file}?raw`, { with: { type: "text" } }).catch(() => undefined);
}

function load(id: string, options: HostOptions | undefined, registry: Registry | undefined): Loaded | undefined {
  const file = fileOf(id);
  const result = file && transform(file, undefined, options);
  if (!result) return undefined;
  if (IS_WATCHING) watch(result.isChanged || result.problems.length ? [file, ...result.watched] : result.watched);
  if (result.problems.length) throw new SiteErrors(result.problems);
  if (!result.isChanged) return undefined;
  const { code, map } = toMapped((registry?.share(result) ?? result).text, file);
  return {
    contents: withInlineMap(code, map),
    loader: file.endsWith(".tsx") ? "tsx" : file.endsWith("ts") ? "ts" : "jsx",
  };
}

/**
 * The plugin for Bun's bundler. Loading this module, as a preload does, also gives it to Bun's runtime.
 *
 * @example
 * await Bun.build({ entrypoints: ["src/main.ts"], outdir: "out", plugins: [quacks()] });
 */
export default function quacks(given?: HostOptions): BunPlugin {
  const options = checkOptions(given);
  return {
    name: "quacks",
    setup(build) {
      distrustAll();
      const registry = serveSharedModules(build);
      if (build.config || !runtimeOptions)
        build.onLoad({ filter: SOURCES }, ({ path }) => load(path, build.config ? options : runtimeOptions, registry));
      if (!build.config) runtimeOptions = options;
    },
  };
}

// Node has no such global, and loads this module only to look at it.
(globalThis as { Bun?: { plugin(plugin: BunPlugin): unknown } }).Bun?.plugin(quacks());
