import { BuildError } from "../../../compiler/errors.js";
import { sharedText } from "./webpack.js";
import type { SharingContext } from "./webpack.js";

/** Gives the text of the shared module that its query names. */
export default function sharedModuleLoader(this: SharingContext & { query: string }): string {
  const name = this.query.slice("?".length);
  const text = sharedText(this, name);
  if (text === undefined)
    throw new BuildError(`quacks: the module ${name} is not known to this build. Delete the bundler's cache.`);
  return text;
}
