import { join } from "node:path";
import { applyEdits, findNodeAtLocation, modify, parse, parseTree } from "jsonc-parser";
import type { JSONPath } from "jsonc-parser";
import { readSource } from "../../compiler/text.js";
import { PLUGIN } from "../../project/options.js";
import { bareProject, isFile, loadProject, normalise } from "../../project/tsconfig.js";
import { editScript, propertyText } from "./script-config.js";
import { JEST_PATTERN, TOOLS } from "./tools.js";
import type { Tool } from "./tools.js";

const EXTENSIONS = [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs"];
/** `tsc` as a command of a script, up to the next command. */
const TSC = /(?<=^|[&|;]\s*)(?:npx )?tsc\b(?![\w.-])([^&|;]*)/g;

export interface Manifest {
  scripts?: Record<string, string>;
  dependencies?: object;
  devDependencies?: object;
  jest?: { transform?: object };
}

/** What `init` has found out about one tool. */
export type Step = { tool: string } & (
  | { kind: "ready"; file: string }
  | { kind: "edit"; file: string; edit: (text: string) => string }
  | { kind: "advice"; lines: string[] }
);

export function findSteps(root: string, manifest: Manifest): Step[] {
  const uses = (name: string): boolean => name in { ...manifest.dependencies, ...manifest.devDependencies };
  const configOf = (tool: Tool): string | undefined =>
    tool.configs
      .flatMap((name) => EXTENSIONS.map((extension) => name + extension))
      .find((name) => isFile(join(root, name)));
  // Vitest reads Vite's config when it has none of its own.
  const isCovered = (tool: Tool): boolean =>
    tool.name === "Vitest" && TOOLS.some((other) => other.name === "Vite" && configOf(other));
  const steps = TOOLS.flatMap((tool): Step | [] => {
    const file = configOf(tool);
    if (file) return scriptStep(root, tool, file);
    if (!uses(tool.dependency) || isCovered(tool)) return [];
    return (tool.name === "Jest" && jestStep(root, manifest)) || advice(tool);
  });
  const scripts = Object.entries(manifest.scripts ?? {});
  if (uses("ts-patch") && isFile(join(root, "tsconfig.json"))) steps.push(tsPatchStep(root));
  else if (!steps.some(({ tool }) => /^(Vite|Next)/.test(tool) && tool !== "Vitest"))
    steps.push(...scripts.flatMap(tscStep));
  for (const [name] of scripts.filter(([, command]) => /(^|[&|;]\s*)(tsx|ts-node)\s/.test(command))) {
    steps.push({
      tool: `The script "${name}"`,
      kind: "advice",
      lines: ["Run the file with `quacks run` in place of tsx or ts-node."],
    });
  }
  return steps;
}

function advice({ name, change }: Tool): Step {
  const lines = [...(change.importFrom ? [`import quacks from "${change.importFrom}";`] : []), propertyText(change)];
  return { tool: name, kind: "advice", lines };
}

function scriptStep(root: string, tool: Tool, file: string): Step {
  const path = normalise(join(root, file));
  const { compiler, config } = bareProject(root, { allowJs: true, noLib: true, noResolve: true, types: [] }, [path]);
  const program = compiler.createProgram({ config });
  const source = program.port.sourceFile(path);
  const code = source?.text.replace(/^\s*\/\/.*/gm, "") ?? "";
  const edited = source && editScript(source, program.port.enums.SyntaxKind, tool.change);
  program.close();
  if (code.includes(tool.entry)) return { tool: tool.name, kind: "ready", file };
  // A preset such as ts-jest brings a transform of its own.
  const isUnsure = edited === undefined || (tool.name === "Jest" && /\bpreset\b/.test(code));
  return isUnsure ? advice(tool) : { tool: tool.name, kind: "edit", file, edit: () => edited };
}

/** Sets one value in JSON text, keeping its comments, indentation and line ends. */
function setJson(text: string, path: JSONPath, value: unknown): string {
  const indent = /^([ \t]+)"/m.exec(text)?.[1] ?? "  ";
  const formattingOptions = {
    insertSpaces: !indent.includes("\t"),
    tabSize: indent.length,
    eol: text.includes("\r\n") ? "\r\n" : "\n",
  };
  const tree = parseTree(text);
  const isReplacement = tree && findNodeAtLocation(tree, path);
  // The formatter rewrites whole lines, so a new entry goes first, where no line of the user's is touched.
  return applyEdits(
    text,
    modify(text, path, value, isReplacement ? {} : { formattingOptions, getInsertionIndex: () => 0 }),
  );
}

function jestStep(root: string, manifest: Manifest): Step | undefined {
  const hasFile = isFile(join(root, "jest.config.json"));
  const file = hasFile ? "jest.config.json" : "package.json";
  const config = Object(hasFile ? parse(readSource(join(root, file)) ?? "") : manifest.jest) as object;
  if (JSON.stringify(config).includes("quacks/jest")) return { tool: "Jest", kind: "ready", file };
  if ("transform" in config || "preset" in config) return undefined;
  const path = hasFile ? ["transform"] : ["jest", "transform"];
  return { tool: "Jest", kind: "edit", file, edit: (text) => setJson(text, path, { [JEST_PATTERN]: "quacks/jest" }) };
}

function tsPatchStep(root: string): Step {
  const file = "tsconfig.json";
  const [own = "", ...bases] = loadProject(join(root, file)).configFiles.map((each) => readSource(each) ?? "");
  const pluginsIn = (text: string): unknown =>
    (parse(text) as { compilerOptions?: { plugins?: unknown } } | undefined)?.compilerOptions?.plugins;
  const inherited = bases.map(pluginsIn).find(Boolean);
  const plugins = pluginsIn(own);
  if (JSON.stringify(plugins ?? inherited ?? []).includes(PLUGIN)) return { tool: "ts-patch", kind: "ready", file };
  // A list here would replace the inherited one.
  if (!plugins && inherited)
    return { tool: "ts-patch", kind: "advice", lines: [`"plugins": [{ "transform": "${PLUGIN}" }]`] };
  const entry = { transform: PLUGIN };
  const path = ["compilerOptions", "plugins"];
  return {
    tool: "ts-patch",
    kind: "edit",
    file,
    edit: (text) => (plugins ? setJson(text, [...path, -1], entry) : setJson(text, path, [entry])),
  };
}

function tscStep([name, command]: [string, string]): Step[] {
  const tool = `The script "${name}"`;
  const changed = command.replace(TSC, (whole, flags: string) =>
    /--noEmit\b|--emitDeclarationOnly/.test(flags) ? whole : `quacks build${flags}`,
  );
  if (changed !== command)
    return [{ tool, kind: "edit", file: "package.json", edit: (text) => setJson(text, ["scripts", name], changed) }];
  return /\bquacks (build|run)\b|quacks\/register/.test(command) ? [{ tool, kind: "ready", file: "package.json" }] : [];
}
