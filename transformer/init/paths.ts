import * as native from "node:path";
import type { PlatformPath } from "node:path";

/** A path from a script, as a name within the package; `undefined` where it leads out of it. */
export function within(root: string, parts: string[], path: PlatformPath = native): string | undefined {
  const name = path.relative(root, path.resolve(root, ...parts));
  // A path on another drive has no relative form.
  const isOutside = path.isAbsolute(name) || name.split(path.sep)[0] === "..";
  return isOutside ? undefined : name.replaceAll(path.sep, "/");
}

/** What a word of a script runs, whether it is a name, `jest@30`, `node_modules/.bin/jest` or `bin\jest.cmd`. */
export function programName(word: string): string {
  return native.win32.basename(word).replace(/\.([cm]?js|cmd|exe)$|(?<=.)@.*/i, "");
}
