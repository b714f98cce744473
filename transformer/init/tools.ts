import type { ScriptChange } from "./script-config.js";

/** A build tool that is set up by a script. */
export interface Tool {
  name: string;
  /** The package that shows that it is in use. */
  dependency: string;
  /** The commands that read its config. */
  programs: string[];
  /** The names of its config file, less the extension. */
  configs: string[];
  /** Whether a config that holds nothing but our change leaves the tool's defaults as they were. */
  isConfigOptional?: boolean;
  changes: ToolChange[];
}

export interface ToolChange extends ScriptChange {
  /** The entry point that a config mentions once it has this change. */
  entry: string;
}

/** Adds the plugin for `host` to the list at `path`. */
function plugin(host: string, path: string[], importAs = "quacks"): ToolChange {
  const entry = `quacks/${host}`;
  return { entry, path, item: `${importAs}()`, importFrom: entry, importAs };
}

function bundler(name: string, host: string, rest: Partial<Tool> = {}, path = ["plugins"]): Tool {
  const program = name.toLowerCase();
  const changes = [plugin(host, path)];
  return { name, dependency: program, programs: [program], configs: [`${program}.config`], changes, ...rest };
}

export const TOOLS: Tool[] = [
  bundler("Vite", "vite", { programs: ["vite", "vite-node"], isConfigOptional: true }),
  // Vitest reads Vite's config when it has none of its own.
  bundler("Vitest", "vite", { configs: ["vitest.config", "vite.config"], isConfigOptional: true }),
  bundler("Rollup", "rollup"),
  bundler("Rolldown", "rolldown"),
  bundler("esbuild", "esbuild", { programs: [], configs: [] }),
  bundler("webpack", "webpack", { programs: ["webpack", "webpack-cli", "webpack-dev-server"] }),
  bundler("Rspack", "rspack", { dependency: "@rspack/core" }),
  bundler("tsup", "esbuild", { programs: ["tsup", "tsup-node"], isConfigOptional: true }, ["esbuildPlugins"]),
  bundler("tsdown", "rolldown", { isConfigOptional: true }),
  bundler("Astro", "vite", { isConfigOptional: true }, ["vite", "plugins"]),
  bundler("Nitro", "rollup", { dependency: "nitropack", programs: ["nitro", "nitropack"] }, [
    "rollupConfig",
    "plugins",
  ]),
  // Vite builds Nuxt's pages, and Nitro builds its server routes with Rollup.
  bundler("Nuxt", "vite", {
    programs: ["nuxt", "nuxi"],
    changes: [
      plugin("vite", ["vite", "plugins"]),
      plugin("rollup", ["nitro", "rollupConfig", "plugins"], "quacksServer"),
    ],
  }),
  {
    name: "Next.js",
    dependency: "next",
    programs: ["next"],
    configs: ["next.config"],
    isConfigOptional: true,
    changes: [
      { entry: "quacks/loader", path: ["turbopack", "rules", "*.{ts,tsx}"], value: '{ loaders: ["quacks/loader"] }' },
    ],
  },
];
