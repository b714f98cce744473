// With `keepTransformer`, quacks only fills in the shapes, and the project's own transformer compiles the result.
import { createHash } from "node:crypto";
import { relative } from "node:path";
import type { Mapped } from "../../compiler/compiler.js";
import { composeMaps, withInlineMap } from "../../compiler/source-maps.js";
import { isOwnSource, transform } from "../../project/transform.js";
import type { HostOptions } from "../../project/transform.js";
import { version } from "../../project/version.js";
import { toMapped } from "../../rewrite/apply-text.js";
import { SiteErrors } from "../../rewrite/report.js";
import { ownTransformer } from "./jest-own.js";
import type { JestContext, JestTransformer } from "./jest-types.js";

export function aheadOfOwnTransformer(options: HostOptions): JestTransformer {
  /** A file's source with its shapes, or `undefined` if it needs none. */
  const withShapes = (code: string, file: string, { config }: JestContext): Mapped | undefined => {
    const result = isOwnSource(`/${relative(config.rootDir, file)}`) ? transform(file, code, options) : undefined;
    if (result?.problems.length) throw new SiteErrors(result.problems);
    if (!result?.isChanged) return undefined;
    const helpers = result.plan.helpers.map((each) => ({ ...each, text: `/* istanbul ignore next */ ${each.text}` }));
    return toMapped(result.textFor({ ...result.plan, helpers }), file);
  };
  return {
    // The key holds the shapes, since other files decide them.
    getCacheKey(code, file, context) {
      const shaped = withShapes(code, file, context)?.code ?? code;
      const ownKey = ownTransformer(file, context)?.cacheKey(shaped);
      const { configString, instrument, supportsStaticESM } = context;
      return createHash("sha256")
        .update(JSON.stringify([version, file, code, shaped, ownKey, configString, instrument, supportsStaticESM]))
        .digest("hex");
    },
    process(code, file, context) {
      const shaped = withShapes(code, file, context);
      const output: ReturnType<JestTransformer["process"]> = ownTransformer(file, context)?.compile(
        shaped?.code ?? code,
      ) ??
        shaped ?? { code };
      if (!shaped || output === shaped || !output.map) return output;
      const map = composeMaps(typeof output.map === "string" ? output.map : JSON.stringify(output.map), shaped.map);
      return { code: withInlineMap(output.code, map), map: JSON.parse(map) };
    },
  };
}
