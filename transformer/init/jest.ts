import { existsSync } from "node:fs";
import { join } from "node:path";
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

/** An entry of Jest's `transform`. */
interface Entry {
  pattern: string;
  value: unknown;
  /** The value as a script writes it. */
  text: string;
}

const COMPILING: Entry = { pattern: PATTERN, value: ENTRY, text: `"${ENTRY}"` };
/** It matches JavaScript too, since any `transform` turns off the default by which Jest gives that to Babel. */
const KEEPING: Entry = {
  pattern: "\\.[cm]?[jt]sx?$",
  value: [ENTRY, { keepTransformer: true }],
  text: `["${ENTRY}", { keepTransformer: true }]`,
};

/** These compile the text that they are given and check no types, so quacks can go ahead of them. */
const KEPT_TRANSFORMERS = ["babel-jest", "@swc/jest"];
const KEPT_PRESETS = /^(jest-expo(\/(ios|android|web|node))?|react-native|@react-native\/jest-preset)$/;
const BABEL_CONFIGS = ["babel.config", ".babelrc"].flatMap((name) => [name, `${name}.json`, ...scriptNames(name)]);

/** Jest takes the first pattern that matches, so ours goes first and the user's stay for other files. */
export function jestSteps(target: Package): Step[] {
  const commands = running(target, "jest");
  const configs = configsInUse(target, commands, [...scriptNames("jest.config"), "jest.config.json"]);
  if (!commands.length && !uses(target, "jest") && !configs[0]?.file) return [];
  const hasBabel = BABEL_CONFIGS.some((name) => existsSync(join(target.root, name))) || "babel" in target.manifest;
  return configs.map((use): Step => {
    const { file = "package.json", isElsewhere } = use;
    if (isElsewhere) return advice(use, hasBabel);
    const step = file.endsWith(".json")
      ? jsonStep(file, read(target, file), hasBabel)
      : withScript(target.root, file, (script) => scriptStep(file, script, hasBabel));
    return step ?? advice(use, hasBabel);
  });
}

function advice({ file, commands }: ConfigUse, hasBabel: boolean): Step {
  const { pattern, text } = hasBabel ? KEEPING : COMPILING;
  const line = `transform: { ${JSON.stringify(pattern)}: ${text} }`;
  return { tool, kind: "advice", file, commands, lines: [line, "It must come before any other entry for TypeScript."] };
}

function matchesTypeScript(pattern: string): boolean {
  try {
    return new RegExp(pattern).test("/src/a.ts");
  } catch {
    return false;
  }
}

/**
 * The entry for a config, given its transformer for TypeScript and its preset. Only ts-jest is set aside, since another
 * may do more than compile TypeScript. There is no entry where it is not known what the two do.
 */
function entryFor(transformer: unknown, preset: unknown, hasBabel: boolean): Entry | undefined {
  if (KEPT_TRANSFORMERS.includes(String([transformer].flat()[0]))) return KEEPING;
  if (
    transformer === undefined &&
    (preset === undefined ? hasBabel : typeof preset === "string" && KEPT_PRESETS.test(preset))
  )
    return KEEPING;
  return [transformer, preset].every((each) => each === undefined || each === "ts-jest") ? COMPILING : undefined;
}

function jsonStep(file: string, text: string, hasBabel: boolean): Step | undefined {
  const base = file.endsWith("package.json") ? ["jest"] : [];
  const get = (key: string): unknown => getJson(text, [...base, key]);
  if (typeof getJson(text, base) === "string") return undefined;
  if (get("projects"))
    return JSON.stringify(get("projects")).includes(ENTRY) ? { tool, kind: "ready", file } : undefined;
  const entries: [string, unknown][] = Object.entries(Object(get("transform")) as object);
  const [, current] = entries.find(([pattern]) => matchesTypeScript(pattern)) ?? [];
  if ([current].flat()[0] === ENTRY) return { tool, kind: "ready", file };
  const entry = entryFor(current, get("preset"), hasBabel);
  // The transformer that is to be kept must not be overwritten.
  if (!entry || (entry === KEEPING && entries.some(([pattern]) => pattern === entry.pattern))) return undefined;
  // An entry of ours that is behind another would keep its place.
  if (entries.some(([, transformer]) => [transformer].flat()[0] === ENTRY)) return undefined;
  return {
    tool,
    kind: "edit",
    file,
    edit: (latest) => setJson(latest, [...base, "transform", entry.pattern], entry.value),
  };
}

function scriptStep(file: string, script: Script, hasBabel: boolean): Step | undefined {
  const properties = [...(exportedObject(script)?.properties ?? [])];
  const [transform, preset, projects] = ["transform", "preset", "projects"].map((key) =>
    properties.find(({ name }) => name?.text === key),
  );
  const entries = [...(transform?.initializer?.properties ?? [])];
  // A spread or a computed pattern may match too.
  const current = entries.find(({ name }) => name?.text === undefined || matchesTypeScript(name.text));
  if (mentions(script, ENTRY, current)) return { tool, kind: "ready", file };
  // `null` stands for a value that cannot be read from the text, and a list for a transformer that has options.
  const { text, elements } = current?.initializer ?? {};
  const written = elements ? [elements[0]?.text] : (text ?? null);
  const transformer = current && (current.name ? written : mentions(script, "ts-jest") ? "ts-jest" : null);
  const entry = entryFor(transformer, preset && (preset.initializer?.text ?? null), hasBabel);
  if (!entry || projects || mentions(script, ENTRY)) return undefined;
  const edited = editScript(script, { path: ["transform", entry.pattern], value: entry.text, isOrdered: true });
  return edited === undefined ? undefined : { tool, kind: "edit", file, edit: () => edited };
}
