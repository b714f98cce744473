import { createHash } from "node:crypto";
import { BuildError } from "../../compiler/errors.js";
import { withInlineMap } from "../../compiler/source-maps.js";
import { finish, strip } from "../../project/compile.js";
import type { Format, Stripped } from "../../project/compile.js";
import { transform } from "../../project/transform.js";
import type { Transformed } from "../../project/transform.js";
import { version } from "../../project/version.js";
import { checkOptions } from "../host-options.js";
import { aheadOfOwnTransformer } from "./jest-ahead.js";
import { hoistMocks } from "./jest-mocks.js";
import type { JestOptions, JestTransformer } from "./jest-types.js";

export type { JestContext, JestOptions, JestTransformer } from "./jest-types.js";

/** Jest keeps each file's output in memory by its time stamp alone, and only workers start afresh. */
function warnIfStale(): void {
  const has = (flag: RegExp): boolean => process.argv.some((arg) => flag.test(arg));
  if (has(/^--watch(All)?$/) && has(/^(--runInBand|-i|--detectOpenHandles)$/)) {
    console.warn(
      "quacks: warning: when Jest watches in band, it keeps a file's checks after a type that it uses has changed. Drop --runInBand and --detectOpenHandles.",
    );
  }
}

const formatOf = (isModule: boolean): Format => (isModule ? "module" : "require");

function createTransformer(options: JestOptions = {}): JestTransformer {
  // Other keys have always been let through.
  checkOptions(
    Object.fromEntries(Object.entries(options).filter(([key]) => /^(check|own|constraints|unchecked)$/.test(key))),
    "quacks/jest",
  );
  const { keepTransformer = false } = options;
  if (typeof keepTransformer !== "boolean")
    throw new BuildError(
      'The option "keepTransformer" of quacks/jest must be true or false. Correct it in the config of Jest.',
    );
  warnIfStale();
  if (keepTransformer) return aheadOfOwnTransformer(options);
  const transformed = (code: string, file: string): Transformed => {
    const result = transform(file, code, options);
    if (!result)
      throw new BuildError(
        `${file} is not in a TypeScript project. Match only TypeScript files with quacks/jest, or set allowJs.`,
      );
    return result;
  };
  // Jest asks for a file's key, and at once for its code if the cache has none.
  let last: { file: string; code: string; format: Format; result: Transformed; stripped: Stripped } | undefined;
  const read = (code: string, file: string, format: Format): NonNullable<typeof last> => {
    const result = transformed(code, file);
    return { file, code, format, result, stripped: strip(result, format) };
  };
  return {
    // The key holds the emitted code, since other files decide its shapes, metadata, const enums and imports.
    getCacheKey(code, file, { configString, instrument, supportsStaticESM }) {
      const { result, stripped } = (last = read(code, file, formatOf(supportsStaticESM)));
      const { compiler, config } = result.project;
      const parts = [version, compiler.version, config.options, file, result.source.text, stripped];
      return createHash("sha256")
        .update(JSON.stringify([...parts, configString, instrument, supportsStaticESM]))
        .digest("hex");
    },
    process(code, file, context) {
      const format = formatOf(context.supportsStaticESM);
      const isKnown = last?.file === file && last.code === code && last.format === format;
      const { result, stripped } = last && isKnown ? last : read(code, file, format);
      last = undefined;
      // An ES module's imports are loaded before any of its statements runs.
      const body = context.supportsStaticESM ? stripped : hoistMocks(stripped, file, context);
      const helpers = stripped.helpers.map((helper) => `/* istanbul ignore next */ ${helper}`);
      const output = finish(result, { ...body, helpers }, format);
      // Given the map as text, Jest reports coverage by the lines of the output.
      return { code: withInlineMap(output.code, output.map), map: JSON.parse(output.map) };
    },
  };
}

/**
 * The transformer for Jest. It strips the types too, unless `keepTransformer` is set.
 *
 * @example
 * export default { transform: { "\\.[cm]?tsx?$": "quacks/jest" } };
 */
const jest: { createTransformer(options?: JestOptions): JestTransformer } = { createTransformer };

export default jest;
