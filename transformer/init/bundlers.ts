import type { SyntaxNode } from "../compiler/port.js";
import type { Command } from "./commands.js";
import { configsInUse, scriptNames } from "./configs.js";
import type { ConfigUse } from "./configs.js";
import { getJson } from "./json.js";
import { withScript } from "./parse.js";
import { within } from "./paths.js";
import { editScript, exportedObject, mentions, propertyText } from "./script-config.js";
import { firstFile, read, running, uses } from "./step.js";
import type { Package, Step } from "./step.js";
import { TOOLS } from "./tools.js";
import type { Tool } from "./tools.js";

export function bundlerSteps(target: Package): Step[] {
  const steps = TOOLS.flatMap((tool) => {
    const commands = running(target, ...tool.programs);
    // NestJS lays such a config over its own, so a list of plugins there would replace the defaults.
    if (/^(webpack|Rspack)$/.test(tool.name) && !commands.length && usesNest(target)) return [];
    const configs = configsInUse(target, commands, tool.configs.flatMap(scriptNames));
    const own = configs
      .flatMap((use) => [configStep(target, tool, use) ?? [], projectsStep(target, tool, use) ?? []])
      .flat();
    return own.length ? own : apiSteps(target, tool);
  });
  // Vite's config serves Vitest too, and is edited once.
  const vite = steps.filter(({ tool }) => tool === "Vite");
  const isServed = (step: Step): boolean =>
    vite.some(({ file, kind }) =>
      step.kind === "create" ? kind === "create" : file === step.file && kind !== "advice" && step.kind !== "advice",
    );
  return steps.filter((step) => step.tool !== "Vitest" || !isServed(step));
}

export function usesNest(target: Package): boolean {
  return uses(target, "@nestjs/cli") || running(target, "nest").length > 0;
}

/** Advice for each bundler that is installed. Beside a tool that is in use, such a one is most often only its peer. */
export function installedBundlerSteps(target: Package): Step[] {
  return TOOLS.filter((tool) => uses(target, tool.dependency)).map((tool) => advice(tool, []));
}

function importLines({ changes }: Tool): string[] {
  return changes.flatMap(({ importAs, importFrom }) => (importFrom ? `import ${importAs} from "${importFrom}";` : []));
}

function advice(tool: Tool, commands: Command[], file?: string): Step {
  const lines = [...importLines(tool), ...tool.changes.map(propertyText)];
  return { tool: tool.name, kind: "advice", file, lines, commands };
}

function configStep(target: Package, tool: Tool, { file, isElsewhere, commands }: ConfigUse): Step | undefined {
  if (file) {
    const step = withScript(target.root, file, (script): Step => {
      const changes = tool.changes.filter(({ entry }) => !mentions(script, entry));
      if (!changes.length) return { tool: tool.name, kind: "ready", file };
      const edited = editScript(script, ...changes);
      if (edited === undefined) return advice({ ...tool, changes }, commands, file);
      return { tool: tool.name, kind: "edit", file, edit: () => edited };
    });
    return step ?? advice(tool, commands, file);
  }
  if (!commands.length) return undefined;
  // A new file would hide settings that are kept as JSON, or be of no use to a command that reads none.
  const hasOtherSettings =
    firstFile(target, [`${tool.dependency}.config.json`]) ?? getJson(read(target, "package.json"), [tool.dependency]);
  const readsNone = commands.some(({ args }) => args.includes("--no-config"));
  if (isElsewhere || !tool.isConfigOptional || hasOtherSettings || readsNone) return advice(tool, commands);
  return {
    tool: tool.name,
    kind: "create",
    file: `${tool.configs[0]}.${target.manifest.type === "module" ? "js" : "mjs"}`,
    text: [...importLines(tool), `export default { ${tool.changes.map(propertyText).join(", ")} };\n`].join("\n\n"),
  };
}

/** A project that is written out in Vitest's config has none of that config's plugins, unless it extends it. */
function projectsStep(target: Package, tool: Tool, { file, commands }: ConfigUse): Step | undefined {
  if (tool.name !== "Vitest" || !file) return undefined;
  const valueOf = (node: SyntaxNode | undefined, key: string): SyntaxNode | undefined =>
    node?.properties?.find(({ name }) => name?.text === key)?.initializer;
  const isLeftOut = withScript(target.root, file, (script) =>
    valueOf(valueOf(exportedObject(script), "test"), "projects")?.elements?.some(
      (project) =>
        project.kind === script.kinds.ObjectLiteralExpression &&
        !valueOf(project, "extends") &&
        !script.source.text.slice(project.pos, project.end).includes("quacks("),
    ),
  );
  const lines = ["Give each of `test.projects` either `extends: true` or `plugins: [quacks()]`."];
  return isLeftOut ? { tool: tool.name, kind: "advice", file, lines, commands } : undefined;
}

/** Build scripts that call a bundler's API, as `node build.js` does. */
function apiSteps(target: Package, tool: Tool): Step[] {
  return scriptsRun(target, "node", "tsx", "ts-node", "quacks").flatMap(({ file, command }) => {
    const step = withScript(target.root, file, (script): Step | undefined => {
      // Several tools take the same plugin, which alone shows only the tool that it is named after.
      if (!mentions(script, tool.dependency) && !mentions(script, `quacks/${tool.name.toLowerCase()}`))
        return undefined;
      if (tool.changes.every(({ entry }) => mentions(script, entry))) return { tool: tool.name, kind: "ready", file };
      return advice(tool, [command], file);
    });
    return step ?? [];
  });
}

/** The script files that these programs are given, where they may be build scripts. */
export function scriptsRun(target: Package, ...programs: string[]): { file: string; command: Command }[] {
  return running(target, ...programs).flatMap((command) => {
    const names = command.args.filter((arg) => /\.[cm]?[jt]s$/.test(arg));
    const file = firstFile(
      target,
      names.flatMap((name) => within(target.root, [...command.folders, name]) ?? []),
    );
    return file && /build|bundle/.test(command.script + file) ? { file, command } : [];
  });
}
