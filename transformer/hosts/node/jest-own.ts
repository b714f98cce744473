// Finds and loads the transformer that Jest would give a file to if quacks were not in its config.
import { createRequire } from "node:module";
import { join } from "node:path";
import { BuildError } from "../../compiler/errors.js";
import type { JestContext, JestTransformer } from "./jest-types.js";

type Entry = NonNullable<JestContext["config"]["transform"]>[number];

/** What a transformer's module may export. */
interface Exported extends Partial<JestTransformer> {
  default?: Exported;
  createTransformer?(options: unknown): Partial<JestTransformer>;
}

export interface OwnTransformer {
  cacheKey(code: string): string | undefined;
  compile(code: string): ReturnType<JestTransformer["process"]>;
}

/** The files that Jest gives to babel-jest when a config has no `transform`. */
const DEFAULT_PATTERN = "\\.[jt]sx?$";
/** Each of these depends on the next, so babel-jest is found even where packages are not hoisted. */
const PATH_TO_BABEL = ["jest", "jest-cli", "jest-config", "babel-jest"];

const loaded = new Map<string, Partial<JestTransformer>>();
const defaults = new Map<string, Entry>();

export function ownTransformer(file: string, context: JestContext): OwnTransformer | undefined {
  const { rootDir, transform = [] } = context.config;
  const others = transform.filter(([, , options]) => !Reflect.get(Object(options) as object, "keepTransformer"));
  const entry = (others.length ? others : [defaultEntry(rootDir)]).find(([pattern]) => new RegExp(pattern).test(file));
  if (!entry) return undefined;
  const [, path, transformerConfig] = entry;
  const transformer = load(path, transformerConfig);
  // Jest adds the counters of coverage afterwards, by the map that leads back to the source without its shapes.
  const handedOn = { ...context, instrument: false, transformerConfig };
  return {
    cacheKey: (code) => transformer.getCacheKey?.(code, file, handedOn),
    compile(code) {
      if (transformer.process) return transformer.process(code, file, handedOn);
      throw new BuildError(
        `quacks/jest cannot hand ${file} on to ${path}, which has no synchronous "process". Remove "keepTransformer", and quacks compiles the file itself.`,
      );
    },
  };
}

function load(path: string, options: unknown): Partial<JestTransformer> {
  const key = JSON.stringify([path, options]);
  let transformer = loaded.get(key);
  if (!transformer) {
    // Jest has loaded the same module as a transformer, and would have refused anything else.
    const exported = createRequire(import.meta.url)(path) as Exported;
    const factory = exported.default ?? exported;
    loaded.set(key, (transformer = factory.createTransformer?.(options) ?? factory));
  }
  return transformer;
}

function defaultEntry(rootDir: string): Entry {
  let entry = defaults.get(rootDir);
  if (!entry) defaults.set(rootDir, (entry = [DEFAULT_PATTERN, findBabelJest(rootDir), {}]));
  return entry;
}

function findBabelJest(rootDir: string): string {
  try {
    return PATH_TO_BABEL.reduce((from, name) => createRequire(from).resolve(name), join(rootDir, "package.json"));
  } catch {
    throw new BuildError(
      `quacks/jest has "keepTransformer", but the config of Jest names no other transformer, and Jest's own babel-jest was not found from ${rootDir}. Add your transformer to "transform", after quacks/jest.`,
    );
  }
}
