import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { join } from "node:path";
import { BuildError } from "../../compiler/errors.js";
import { withInlineMap } from "../../compiler/source-maps.js";
import { compile } from "../../project/compile.js";
import { fingerprint, transform } from "../../project/transform.js";
import type { HostOptions, Transformed } from "../../project/transform.js";
import { version } from "../../project/version.js";

/** The part of Jest's transform options that is used. */
export interface JestContext {
  config: { rootDir: string };
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
}

export interface JestTransformer {
  getCacheKey(code: string, file: string, context: JestContext): string;
  process(code: string, file: string, context: JestContext): { code: string; map?: unknown };
}

/** `babel-jest` comes with Jest. It moves `jest.mock` calls above the imports. */
function findHoister(rootDir: string): Pick<JestTransformer, "process"> | undefined {
  try {
    // Each package is asked of the one before, since a strict installer shows none to the project.
    const path = ["jest", "jest-cli", "jest-config", "babel-jest"].reduce(
      (from, name) => createRequire(from).resolve(name),
      join(rootDir, "package.json"),
    );
    // It has the interface of every Jest transformer.
    const babelJest = createRequire(path)(path) as { createTransformer(options: object): JestTransformer };
    return babelJest.createTransformer({ babelrc: false, configFile: false });
  } catch {
    return undefined;
  }
}

/** Jest keeps each file's output in memory by its time stamp alone, and only workers start afresh. */
function warnIfStale(): void {
  const has = (flag: RegExp): boolean => process.argv.some((arg) => flag.test(arg));
  if (has(/^--watch(All)?$/) && has(/^(--runInBand|-i|--detectOpenHandles)$/)) {
    console.warn(
      "quacks: warning: when Jest watches in band, it keeps a file's checks after a type that it uses has changed. Drop --runInBand and --detectOpenHandles.",
    );
  }
}

function createTransformer(options: HostOptions = {}): JestTransformer {
  warnIfStale();
  const transformed = (code: string, file: string): Transformed => {
    const result = transform(file, code, options);
    if (!result)
      throw new BuildError(
        `${file} is not in a TypeScript project. Match only TypeScript files with quacks/jest, or set allowJs.`,
      );
    return result;
  };
  return {
    // The key holds the shapes themselves, so a change to any type that they were read from misses the cache.
    getCacheKey(code, file, { configString, instrument, supportsStaticESM }) {
      const result = transformed(code, file);
      const { compiler, config } = result.project;
      const parts = [
        version,
        compiler.version,
        config.options,
        file,
        fingerprint(result),
        configString,
        instrument,
        supportsStaticESM,
      ];
      return createHash("sha256").update(JSON.stringify(parts)).digest("hex");
    },
    process(code, file, context) {
      const output = compile(transformed(code, file), context.supportsStaticESM ? "module" : "require");
      const inlined = withInlineMap(output.code, output.map);
      const hoister = /\bjest\s*\.\s*(\w*mock|\w*Automock)\b/i.test(code)
        ? findHoister(context.config.rootDir)
        : undefined;
      return hoister
        ? hoister.process(inlined, file, { ...context, instrument: false })
        : { code: inlined, map: output.map };
    },
  };
}

/**
 * The transformer for Jest. It strips the types too.
 *
 * @example
 * export default { transform: { "\\.[cm]?tsx?$": "quacks/jest" } };
 */
const jest: { createTransformer(options?: HostOptions): JestTransformer } = { createTransformer };

export default jest;
