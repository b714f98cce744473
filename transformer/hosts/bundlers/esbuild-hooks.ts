import { relative, resolve } from "node:path";
import type { UnpluginOptions } from "unplugin";
import { transform } from "../../project/transform.js";
import type { HostOptions } from "../../project/transform.js";
import { warn } from "../../rewrite/report.js";
import { fileOf } from "./ids.js";
import type { EsbuildSharing, SharingBuilder } from "./sharing/esbuild.js";

type Hooks = NonNullable<UnpluginOptions["esbuild"]>;

/** The part of esbuild's plugin builder that is used. */
interface Builder {
  initialOptions: { plugins?: { name: string }[]; metafile?: boolean; absWorkingDir?: string };
  onEnd(listener: (result: { metafile?: { inputs: Record<string, object> } }) => void): void;
}

/**
 * In esbuild the first plugin that loads a file is the only one to see it. This names the files
 * with checks that an earlier plugin took, by the inputs that are not among those `seen`.
 */
export function esbuildHooks(
  options: HostOptions,
  seen: ReadonlyMap<string, string[]>,
  sharing: EsbuildSharing,
): Hooks {
  return {
    setup(build: Builder & SharingBuilder) {
      sharing.setUp(build);
      const { plugins = [], absWorkingDir = "." } = build.initialOptions;
      if (plugins[0]?.name === "quacks") return;
      build.initialOptions.metafile = true;
      build.onEnd(({ metafile }) => {
        for (const input of Object.keys(metafile?.inputs ?? {})) {
          const file = fileOf(resolve(absWorkingDir, input));
          if (!file || seen.has(file) || !transform(file, undefined, options)?.isChanged) continue;
          // esbuild does not print the warnings that this hook returns.
          warn(
            `Another plugin loaded ${input} first, so its checks would throw SetupError or be missing. Put quacks() ahead of it. ` +
              "tsup cannot do so under emitDecoratorMetadata: use tsdown or quacks build.",
          );
        }
        // tsup's watcher rebuilds only for the inputs, and knows nothing of watched files. This plugin is its own.
        if (!metafile || !plugins.some(({ name }) => name === "modify-options")) return;
        for (const file of new Set([...seen.values()].flat()))
          metafile.inputs[relative(absWorkingDir, file).replaceAll("\\", "/")] ??= { bytes: 0, imports: [] };
      });
    },
  };
}
