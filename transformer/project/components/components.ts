import { existsSync } from "node:fs";
import { findPackage } from "../../compiler/locate.js";
import { readSource } from "../../compiler/text.js";
import { filesUnder } from "../files.js";
import { astroScripts } from "./astro.js";
import { isComponent } from "./blocks.js";
import type { Scripts } from "./blocks.js";
import { svelteScripts } from "./svelte.js";
import { twinText } from "./twin.js";
import { vueScripts } from "./vue.js";

export interface Component {
  text: string;
  /** Absent when it has no TypeScript, or could not be parsed. */
  twin?: { file: string; text: string; scripts: Scripts };
  /** Why it could not be parsed. */
  failure?: string;
}

const parsed = new Map<string, Component>();

export function readComponent(file: string, text = readSource(file) ?? ""): Component {
  let component = parsed.get(file);
  if (component?.text !== text) parsed.set(file, (component = parse(file, text)));
  const { twin } = component;
  // `./A.vue` resolves to `A.vue.ts`. But Svelte has real modules that are named so.
  return twin && existsSync(twin.file)
    ? { text, twin: { ...twin, file: `${file}.script.${twin.scripts.lang}` } }
    : component;
}

function parse(file: string, text: string): Component {
  try {
    const scripts = (file.endsWith(".vue") ? vueScripts : file.endsWith(".astro") ? astroScripts : svelteScripts)(
      file,
      text,
    );
    return { text, twin: scripts && { file: `${file}.${scripts.lang}`, text: twinText(text, scripts), scripts } };
  } catch (error) {
    return { text, failure: String(error instanceof Error ? error.message : error).split("\n")[0] };
  }
}

/**
 * The components under a project's folder. A compiler lists none, and to add each as it is met would
 * cost a program for each, and make the types that one exports depend on the order of the build.
 */
export function listComponents(directory: string): string[] {
  const isUsed = ["vue", "svelte", "astro"].some((name) => findPackage(directory, name));
  return isUsed ? filesUnder(directory).filter(isComponent) : [];
}
