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
  /** The entry point that a finished set-up mentions. */
  entry: string;
  change: ScriptChange;
}

function bundler(name: string, host: string, rest: Partial<Tool> = {}, key = "plugins"): Tool {
  const program = name.toLowerCase();
  const entry = `quacks/${host}`;
  const change = { path: [key], item: "quacks()", importFrom: entry };
  return { name, dependency: program, programs: [program], configs: [`${program}.config`], entry, change, ...rest };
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
  bundler("tsup", "esbuild", { programs: ["tsup", "tsup-node"], isConfigOptional: true }, "esbuildPlugins"),
  bundler("tsdown", "rolldown", { isConfigOptional: true }),
  {
    name: "Next.js",
    dependency: "next",
    programs: ["next"],
    configs: ["next.config"],
    isConfigOptional: true,
    entry: "quacks/loader",
    change: { path: ["turbopack", "rules", "*.{ts,tsx}"], value: '{ loaders: ["quacks/loader"] }' },
  },
];
