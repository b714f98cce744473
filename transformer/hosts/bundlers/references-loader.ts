import { relative } from "node:path";
import { BuildError } from "../../compiler/errors.js";
import { transform } from "../../project/transform.js";
import { isCode } from "./loader.js";
import type { LoaderContext } from "./loader.js";

/**
 * Runs after ts-loader, which takes a referenced project's JavaScript from a build of its own,
 * whatever text it is given. It keeps output that is up to date, so that may have its shapes already.
 */
export default function referencesLoader(this: LoaderContext, code: string, map?: unknown): void {
  const result = isCode(this) ? transform(this.resourcePath, undefined, this.getOptions()) : undefined;
  // A helper is named by its content, so an outdated one does not pass.
  if (!result || result.helpers.every((name) => code.includes(name))) return this.callback(null, code, map);
  const error = new BuildError(
    `quacks: ts-loader's projectReferences option compiled ${relative(".", result.file)} without its checks. ` +
      "Remove that option, or build the referenced projects before each run of webpack: npx quacks build -b",
  );
  this.callback(Object.assign(error, { hideStack: true }));
}
