import { composeMaps } from "../../compiler/source-maps.js";
import { transform } from "../../project/transform.js";
import type { HostOptions } from "../../project/transform.js";
import { toMapped } from "../../rewrite/apply-text.js";
import { fileOf, parseId } from "./ids.js";

type Loaded = { code: string; map?: object | string } | string | null | undefined;
type Load = (this: LoadContext, id: string, options: unknown) => Loaded | Promise<Loaded>;

/** What is needed of a Vite plugin. */
export interface Peer {
  name: string;
  load?: Load | { handler: Load };
}

/** What is needed of the context of a Vite hook. Only a dev server's environment takes requests. */
export interface LoadContext {
  environment?: { transformRequest?(url: string): Promise<unknown> };
}

/** What is needed of Vite's news of a changed file. */
export interface HotUpdate {
  file: string;
  read(): string | Promise<string>;
}

/**
 * Loads a script block through Vue's plugin, which cuts it from the component as it last saw that.
 * After an edit it would read the disk instead, and its map ends at our text and not at the user's.
 */
export async function loadScript(
  context: LoadContext,
  vue: Peer | undefined,
  [id, loadOptions]: [string, unknown],
  maps: ReadonlyMap<string, string>,
): Promise<Loaded> {
  const { file, query } = parseId(id);
  if (!vue?.load || !query.has("vue") || query.get("type") !== "script" || !maps.has(file)) return undefined;
  await context.environment?.transformRequest?.(file);
  const loaded = await ("handler" in vue.load ? vue.load.handler : vue.load).call(context, id, loadOptions);
  const map = maps.get(file);
  if (typeof loaded !== "object" || !loaded?.map || !map) return loaded;
  return { code: loaded.code, map: composeMaps(JSON.stringify(loaded.map), map) };
}

/** Vue's plugin updates only the blocks whose text differs, so it must be shown the text with its shapes. */
export function showShapes(update: HotUpdate, options: HostOptions): void {
  const read = update.read.bind(update);
  update.read = async () => {
    const code = await read();
    const result = fileOf(update.file) && transform(update.file, code, options);
    // A block with a problem must differ too, to be asked for again and show its error.
    if (result && result.problems.length)
      for (const { start } of result.problems) result.text.appendLeft(start, "void ");
    return result ? toMapped(result.text, update.file).code : code;
  };
}
