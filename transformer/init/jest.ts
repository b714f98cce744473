import { configsInUse, scriptNames } from "./configs.js";
import type { ConfigUse } from "./configs.js";
import { getJson, setJson } from "./json.js";
import { withScript } from "./parse.js";
import type { Script } from "./parse.js";
import { editScript, exportedObject, mentions } from "./script-config.js";
import { read, running, uses } from "./step.js";
import type { Package, Step } from "./step.js";

const ENTRY = "quacks/jest";
const PATTERN = "\\.[cm]?tsx?$";
const tool = "Jest";

/** Jest takes the first pattern that matches, so ours goes first and the user's stay for other files. */
export function jestSteps(target: Package): Step[] {
  const commands = running(target, "jest");
  const configs = configsInUse(target, commands, [...scriptNames("jest.config"), "jest.config.json"]);
  if (!commands.length && !uses(target, "jest") && !configs[0]?.file) return [];
  return configs.map((use): Step => {
    const { file = "package.json", isElsewhere } = use;
    if (isElsewhere) return advice(use);
    const step = file.endsWith(".json")
      ? jsonStep(file, read(target, file))
      : withScript(target.root, file, (script) => scriptStep(file, script));
    return step ?? advice(use);
  });
}

function advice({ file, commands }: ConfigUse): Step {
  const line = `transform: { ${JSON.stringify(PATTERN)}: "${ENTRY}" }`;
  return { tool, kind: "advice", file, commands, lines: [line, "It must come before any other entry for TypeScript."] };
}

function matchesTypeScript(pattern: string): boolean {
  try {
    return new RegExp(pattern).test("/src/a.ts");
  } catch {
    return false;
  }
}

/** Only ts-jest is set aside: another preset or transformer may do more than compile TypeScript. */
function isReplaceable(transformer: unknown): boolean {
  return transformer === undefined || transformer === "ts-jest";
}

function jsonStep(file: string, text: string): Step | undefined {
  const base = file.endsWith("package.json") ? ["jest"] : [];
  const get = (key: string): unknown => getJson(text, [...base, key]);
  if (typeof getJson(text, base) === "string") return undefined;
  if (get("projects"))
    return JSON.stringify(get("projects")).includes(ENTRY) ? { tool, kind: "ready", file } : undefined;
  const entries: [string, unknown][] = Object.entries(Object(get("transform")) as object);
  const [, current] = entries.find(([pattern]) => matchesTypeScript(pattern)) ?? [];
  if ([current].flat()[0] === ENTRY) return { tool, kind: "ready", file };
  if (!isReplaceable(current) || !isReplaceable(get("preset"))) return undefined;
  // An entry of ours that is behind another would keep its place.
  if (entries.some(([, transformer]) => transformer === ENTRY)) return undefined;
  return { tool, kind: "edit", file, edit: (latest) => setJson(latest, [...base, "transform", PATTERN], ENTRY) };
}

function scriptStep(file: string, script: Script): Step | undefined {
  const properties = [...(exportedObject(script)?.properties ?? [])];
  const [transform, preset, projects] = ["transform", "preset", "projects"].map((key) =>
    properties.find(({ name }) => name?.text === key),
  );
  const entries = [...(transform?.initializer?.properties ?? [])];
  // A spread or a computed pattern may match too.
  const current = entries.find(({ name }) => name?.text === undefined || matchesTypeScript(name.text));
  if (mentions(script, ENTRY, current)) return { tool, kind: "ready", file };
  const isTsJest = current?.name ? current.initializer?.text === "ts-jest" : mentions(script, "ts-jest");
  const hasOtherPreset = preset && preset.initializer?.text !== "ts-jest";
  if (projects || hasOtherPreset || (current && !isTsJest) || mentions(script, ENTRY)) return undefined;
  const edited = editScript(script, { path: ["transform", PATTERN], value: `"${ENTRY}"`, isOrdered: true });
  return edited === undefined ? undefined : { tool, kind: "edit", file, edit: () => edited };
}
