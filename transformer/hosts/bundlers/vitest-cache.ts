import { fingerprint, transform } from "../../project/transform.js";
import type { HostOptions } from "../../project/transform.js";
import { fileOf, parseId } from "./ids.js";
import { withHelpersOnDisk } from "./sharing/vitest.js";

type CacheKeyHook = (generate: (module: { id: string }) => string | undefined) => void;

/** What is needed of the context of `configureVitest`. */
export interface VitestContext {
  defineCacheKeyGenerator?: CacheKeyHook;
  experimental_defineCacheKeyGenerator?: CacheKeyHook;
}

/** Vitest's file cache is keyed by a module's own text, which says nothing of its types. */
export function keyVitestCache(context: VitestContext, options: HostOptions): void {
  (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(({ id }) => {
    // A component's blocks are cached apart from it.
    const file = fileOf(parseId(id).file);
    const result = file && transform(file, undefined, options);
    // A module from that cache may import a file of helpers, which has to be there.
    return result ? fingerprint({ ...result, text: withHelpersOnDisk(result) ?? result.text }) : undefined;
  });
}
