import type { Command } from "./commands.js";
import type { Package, Step } from "./step.js";

// Gives advice on the scripts in package.json that would compile TypeScript without the transformer.

const RUNNERS = /^(tsx|ts-node(-esm|-dev|-script|-transpile-only)?|tsnd|swc-node|babel-node|sucrase-node|esno|jiti)$/;
const COMPILERS = /^(swc|spack|babel|sucrase|tsc-watch|tshy|unbuild|pkgroll|bunchee|microbundle|tsdx|ncc)$/;
/** These compile by their own means, and some take a bundler's plugin in a config of their own. */
const FRAMEWORKS = /^(parcel|ng|react-scripts|astro|nuxt|nuxi|rsbuild|rslib|deno|ava|tap|ts-mocha)$/;
const LOADER = /(^|=)(tsx|ts-node|@swc-node|@swc\/register|@babel\/register|esbuild-register|jiti)(\/|$)/;

/** Scripts that strip types with a tool that has no place for the transformer, and those that run quacks itself. */
export function scriptSteps({ commands }: Package): Step[] {
  return commands.flatMap((command): Step | [] => {
    const tool = `The script "${command.script}"`;
    const lines = remedy(command);
    if (lines) return { tool, kind: "advice", lines, commands: [command] };
    const { program, args } = command;
    const isOurs = program === "quacks" ? /^(build|run)$/.test(args[0] ?? "") : args.join().includes("quacks/register");
    return isOurs ? { tool, kind: "ready", file: "package.json" } : [];
  });
}

function remedy({ program, args }: Command): string[] | undefined {
  if (RUNNERS.test(program)) return [`Run the file with \`quacks run\` in place of ${program}.`];
  if (COMPILERS.test(program)) return [`Compile with \`quacks build\` in place of ${program}, or before it.`];
  if (FRAMEWORKS.test(program))
    return [`init cannot set up ${program}. Give it its bundler's plugin, or the output of \`quacks build\`.`];
  if (program === "esbuild" && !args.some((arg) => /^[^-].*\.[cm]?js$/.test(arg))) {
    return [
      "The esbuild command takes no plugins. Call its `build` from a script, with:",
      'import quacks from "quacks/esbuild";',
      "plugins: [quacks()]",
    ];
  }
  if (program === "next" && args.includes("--webpack")) return ["Drop --webpack: the rule is for Turbopack."];
  if (program !== "node" && program !== "nodemon") return undefined;
  const loader = args.find((arg) => LOADER.test(arg));
  if (loader && program === "node") return [`Load \`--import quacks/register\` in place of ${loader}.`];
  // Node strips types by itself, and nodemon hands them to ts-node.
  const isBare = args.some((arg) => /^\S+\.[cm]?tsx?$/.test(arg)) && !/quacks|--exec|-x\b/.test(args.join());
  if (!isBare) return undefined;
  return [program === "node" ? "Add `--import quacks/register` after `node`." : 'Add `--exec "quacks run"`.'];
}
