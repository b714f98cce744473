import type { HostOptions } from "../../project/transform.js";

/** The part of Jest's transform options that is used. */
export interface JestContext {
  /** Each entry of `transform` has a pattern, the path of a transformer, and its options. */
  config: { rootDir: string; transform?: [string, string, unknown][] };
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
}

export interface JestOptions extends HostOptions {
  /** Only fills in the shapes, and hands each file on to the transformer that Jest would use without quacks. */
  keepTransformer?: boolean;
}

export interface JestTransformer {
  getCacheKey(code: string, file: string, context: JestContext): string;
  process(code: string, file: string, context: JestContext): { code: string; map?: unknown };
}
