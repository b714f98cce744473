/** What is read of a statement. Vue's parser and Svelte's both give ESTree, with offsets. */
export interface Statement {
  type: string;
  start: number;
  end: number;
  declaration?: Statement | null;
  source?: unknown;
}

/** A script block. Offsets are from the start of its file. */
export interface Block {
  start: number;
  end: number;
}

/** The block that runs for each instance, and so has a scope of its own. */
export interface InstanceBlock extends Block {
  typeParameters: string | undefined;
  statements: Statement[];
}

/** The TypeScript of a single-file component. */
export interface Scripts {
  lang: "ts" | "tsx";
  /** The package that declares the framework's macros. */
  framework: "vue" | "svelte" | "astro";
  shared: Block | undefined;
  instance: InstanceBlock | undefined;
}

export function isComponent(file: string): boolean {
  return /\.(vue|svelte|astro)$/.test(file);
}

/** Spaces in place of text, so that no offset and no line moves. */
export function blank(text: string): string {
  return text.replace(/[^\r\n]/g, " ");
}
