// Tells the programs that compile TypeScript from those that do not.

import { withCalledScripts } from "./commands.js";
import type { Command } from "./commands.js";
import { scriptNames } from "./configs.js";
import { getJson } from "./json.js";
import { loadsTypeScript } from "./node.js";
import { firstFile, read } from "./step.js";
import type { Package } from "./step.js";
import { TOOLS } from "./tools.js";
import { tscOutput } from "./tsc-output.js";

function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

/** Each of these has a step of its own in `init`. */
const WITH_PLUGIN = [...TOOLS.flatMap(({ programs }) => programs), ...words("jest mocha _mocha nest tspc")];
/** These take their plugins from Vite's config, where there is one. */
const ON_VITE = words("react-router remix storybook vike histoire");
/** These compile TypeScript whatever their arguments are, and take no plugin. */
const WITHOUT_PLUGIN = words(`
  ts-node ts-node-esm ts-node-dev ts-node-script ts-node-transpile-only tsnd swc-node babel-node sucrase-node esno jiti
  swc spack babel sucrase tsc-watch tshy unbuild pkgroll bunchee microbundle tsdx ncc
  parcel react-scripts rsbuild rslib ava tap ts-mocha`);
/** These take no plugin either, and compile only when their first argument matches. */
const SUBCOMMANDS = new Map([
  ["cypress", /^(run|open)$/],
  ["deno", /^(run|test|serve|compile|bundle|bench|task|deploy)$|\.[cm]?tsx?$/],
  ["eas", /^(build|update)$/],
  ["expo", /^(start|export|run)\b/],
  ["ng", /^(build|b|serve|s|dev|test|t|e2e|e|run|deploy)$/],
  ["playwright", /^test$/],
  ["react-native", /^(start|bundle|run|build)\b/],
  ["wrangler", /^(dev|deploy|publish|versions|pages)$/],
]);
/** Shells and their commands, runners of other scripts, linters, type checkers, and servers of files that are already built. */
const COMPILE_NOTHING = words(`
  sh bash cd echo printf exit true false test [ export set sleep cat ls rm cp mv mkdir touch chmod find sed grep tee git docker
  rimraf del del-cli shx cpy cpx copyfiles ncp mkdirp wait-on open husky lint-staged patch-package changeset
  npm pnpm yarn install add publish pack run-s run-p npm-run-all concurrently conc cross-env-shell start-server-and-test
  turbo nx lerna wireit moon rush
  eslint oxlint biome xo standard ts-standard tslint stylelint prettier dprint knip madge depcruise publint attw size-limit
  vue-tsc svelte-check svelte-kit tsd tstyche tsc-alias typedoc api-extractor dts-bundle-generator ts-patch
  prisma drizzle-kit openapi-typescript graphql-codegen tailwindcss postcss sass serve http-server sirv`);
const TYPESCRIPT_FILE = /^[^-].*(?<!\.d|[.-]config)\.[cm]?tsx?$/;
const JAVASCRIPT_FILE = /^[^-].*\.[cm]?js$/;
/** The names of the scripts, and of the subcommands, that build or run a package's code. */
const BUILDS_OR_RUNS = /^(build|bundle|compile|test|e2e|start|dev|serve|deploy)$/;

/** Whether a command compiles TypeScript with a tool that `init` can give no plugin. */
export function takesNoPlugin(target: Package, command: Command): boolean {
  const kind = classify(target, command);
  return kind === "unknown" ? seemsToCompile(target, command) : kind === "without plugin";
}

/** Whether a script, or one that it calls, turns TypeScript into JavaScript with a program that is known here. */
export function runsKnownCompiler(target: Package, name: string): boolean {
  return commandsOf(target, name).some((command) => /plugin$/.test(classify(target, command)));
}

function commandsOf({ commands }: Package, name: string): Command[] {
  return withCalledScripts(
    commands.filter(({ script }) => script === name),
    commands,
  );
}

function classify(target: Package, command: Command): "with plugin" | "without plugin" | "no compiler" | "unknown" {
  const { program, args } = command;
  const [first = ""] = args;
  const withPluginIf = (compiles: boolean): "with plugin" | "no compiler" => (compiles ? "with plugin" : "no compiler");
  const withoutPluginIf = (compiles: boolean): "without plugin" | "no compiler" =>
    compiles ? "without plugin" : "no compiler";
  switch (program) {
    case "tsc":
    case "tsgo":
      return withPluginIf(tscOutput(target.root, command) === "javascript");
    case "quacks":
      if (first !== "build") return withPluginIf(first === "run");
      return withPluginIf(tscOutput(target.root, { ...command, args: args.slice(1) }) === "javascript");
    case "node":
    case "tsx":
      return withPluginIf(loadsTypeScript(command));
    case "bun":
      return withPluginIf(first === "test" || first === "build" || args.some((arg) => TYPESCRIPT_FILE.test(arg)));
    case "nodemon":
      return withoutPluginIf(nodemonCompiles(target, command));
    case "esbuild":
      return withoutPluginIf(!args.some((arg) => JAVASCRIPT_FILE.test(arg)));
    // The rule in Next's config is for Turbopack.
    case "next":
      return args.includes("--webpack") ? "without plugin" : "with plugin";
  }
  if (WITH_PLUGIN.includes(program)) return "with plugin";
  if (ON_VITE.includes(program))
    return firstFile(target, scriptNames("vite.config")) ? "with plugin" : "without plugin";
  if (WITHOUT_PLUGIN.includes(program)) return "without plugin";
  const subcommands = SUBCOMMANDS.get(program);
  if (subcommands) return withoutPluginIf(subcommands.test(first));
  return COMPILE_NOTHING.includes(program) ? "no compiler" : "unknown";
}

/** nodemon hands a TypeScript file to ts-node, unless its settings name a command. One after `--exec` is looked at by itself. */
function nodemonCompiles(target: Package, { args }: Command): boolean {
  if (args.some((arg) => /^(--exec|-x)\b/.test(arg))) return false;
  const exec =
    getJson(read(target, "nodemon.json"), ["exec"]) ?? getJson(read(target, "package.json"), ["nodemonConfig", "exec"]);
  const line = [typeof exec === "string" ? exec : "", ...args].join(" ");
  return !line.includes("quacks") && /\.[cm]?tsx?(\s|$)|\b(ts-node|tsx)\b/.test(line);
}

/** An unknown program is taken for a compiler if it is given TypeScript, or if a script builds or runs with nothing else. */
function seemsToCompile(target: Package, command: Command): boolean {
  const { script, args, spans } = command;
  if (args.some((arg) => TYPESCRIPT_FILE.test(arg))) return true;
  // A lone word among the arguments of a runner such as concurrently is most often the value of a flag.
  if (args.some((arg) => JAVASCRIPT_FILE.test(arg)) || !spans || /^(npm|pnpm|yarn|bun):/.test(command.program))
    return false;
  const names = Object.keys(target.manifest.scripts ?? {}).filter(
    (name) => BUILDS_OR_RUNS.test(name) || (name === script && BUILDS_OR_RUNS.test(args[0] ?? "")),
  );
  return names.some((name) => commandsOf(target, name).includes(command) && !runsKnownCompiler(target, name));
}
