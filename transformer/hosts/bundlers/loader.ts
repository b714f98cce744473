import { resolve } from "node:path";
import { toMapped } from "../../rewrite/apply-text.js";
import { SiteErrors } from "../../rewrite/report.js";
import { isOwnSource, transform } from "../../project/transform.js";
import type { HostOptions } from "../../project/transform.js";
import { keyModule } from "./disk-cache.js";
import type { CachingContext } from "./disk-cache.js";
import { checkOptions } from "../host-options.js";
import { shareInLoader } from "./sharing/webpack.js";
import type { SharingContext } from "./sharing/webpack.js";

/** The part of a loader's context that webpack, Rspack and Turbopack share. */
export interface LoaderContext extends CachingContext, Pick<SharingContext, "loaders"> {
  resourcePath: string;
  /** Turbopack has none. */
  _module?: CachingContext["_module"] & SharingContext["_module"] & { type?: string };
  getOptions(): HostOptions;
  addDependency(file: string): void;
  callback(error: Error | null, code?: string, map?: unknown): void;
}

/** @internal An asset, such as a file imported for its text, must stay as it is. */
export function isCode({ resourcePath, _module }: LoaderContext): boolean {
  return isOwnSource(resourcePath) && !_module?.type?.startsWith("asset");
}

/**
 * A webpack loader. It must see the source before any loader that strips types.
 *
 * @example
 * export default { turbopack: { rules: { "*.{ts,tsx}": { loaders: ["quacks/loader"] } } } };
 */
export default function loader(this: LoaderContext, code: string, map?: unknown): void {
  if (!isCode(this)) return this.callback(null, code, map);
  const options = checkOptions(this.getOptions(), "quacks/loader");
  const result = transform(this.resourcePath, code, options);
  if (result) keyModule(this, options);
  for (const file of result?.watched ?? []) this.addDependency(resolve(file));
  if (result?.problems.length) this.callback(Object.assign(new SiteErrors(result.problems), { hideStack: true }));
  else if (!result?.isChanged) this.callback(null, code, map);
  else {
    const mapped = toMapped((shareInLoader(this, result) ?? result).text, this.resourcePath);
    this.callback(null, mapped.code, JSON.parse(mapped.map));
  }
}
