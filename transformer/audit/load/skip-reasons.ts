import { join } from "node:path";
import { findUp } from "../../compiler/locate.js";
import type { Package } from "../package/locate.js";
import type { Entry } from "../types.js";

// Tells an entry that is not meant to load here from one that is broken.

const OTHER_PLATFORM = /ReferenceError: (Bun|Deno|window|document|self) is not defined|ERR_UNSUPPORTED_ESM_URL_SCHEME/;

/** Why it is no fault that an entry such as `lib/react` or `lib/deno` does not load here. The main entry must load. */
export function reasonToSkip({ name, root, manifest }: Package, entry: Entry, crash: string): string | undefined {
  if (entry.specifier === name) return undefined;
  if (OTHER_PLATFORM.test(crash)) return "it is for another platform than Node";
  const peer = [manifest.peerDependencies, manifest.peerDependenciesMeta, manifest.optionalDependencies]
    .flatMap((list) => (list instanceof Object ? Object.keys(list) : []))
    .filter((each) => [`'${each}'`, `'${each}/`, `"${each}"`].some((quoted) => crash.includes(quoted)))
    .find((each) => !findUp(root, join("node_modules", each)));
  return peer && `it needs ${peer}, which is not installed`;
}
