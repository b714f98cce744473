import { createRequire } from "node:module";
import { blank } from "./blocks.js";
import type { Block, Scripts, Statement } from "./blocks.js";

interface SvelteScript {
  content: Block & { body: Statement[] };
  attributes: { name: string; value: true | { data?: string }[] }[];
}

interface Root {
  module?: SvelteScript | null;
  instance?: SvelteScript | null;
}

interface SvelteCompiler {
  VERSION: string;
  parse(text: string, options: object): Root;
}

export function svelteScripts(file: string, text: string): Scripts | undefined {
  // The user's Svelte, whose types this package cannot import.
  const compiler = createRequire(file)("svelte/compiler") as SvelteCompiler;
  if (parseInt(compiler.VERSION) < 5) throw new Error("Svelte reads TypeScript only from version 5");
  const { module, instance } = parse(compiler, text);
  if (![module, instance].some((script) => attribute(script, "lang") === "ts")) return undefined;
  return {
    lang: "ts",
    framework: "svelte",
    shared: module?.content,
    instance: instance
      ? { ...instance.content, typeParameters: attribute(instance, "generics"), statements: instance.content.body }
      : undefined,
  };
}

function attribute(script: SvelteScript | null | undefined, name: string): string | undefined {
  const value = script?.attributes.find((each) => each.name === name)?.value;
  return Array.isArray(value) ? value[0]?.data : undefined;
}

/** Preprocessors have not run yet, so an element that the parser stops in may hold Sass or Pug. It is left out. */
function parse(compiler: SvelteCompiler, text: string): Root {
  try {
    return compiler.parse(text, { modern: true });
  } catch (error) {
    // Svelte's errors have offsets, and any other has none.
    const [at] = (error as { position?: number[] }).position ?? [];
    for (const tag of at === undefined ? [] : ["style", "template"]) {
      const start = text.lastIndexOf(`<${tag}`, at);
      const end = text.indexOf(`</${tag}>`, start) + `</${tag}>`.length;
      if (start >= 0 && end > Math.max(Number(at), start + `</${tag}>`.length))
        return parse(compiler, text.slice(0, start) + blank(text.slice(start, end)) + text.slice(end));
    }
    throw error;
  }
}
