import { blank } from "./blocks.js";
import type { InstanceBlock, Scripts, Statement } from "./blocks.js";

const TYPES = ["TSInterfaceDeclaration", "TSTypeAliasDeclaration"];

/**
 * A component as one TypeScript module, which only the compiler sees. Whatever can hold a call keeps
 * its offset, so the changes that are planned for the twin apply to the component.
 */
export function twinText(text: string, { framework, shared, instance }: Scripts): string {
  let twin = blank(text);
  const put = (at: number, part: string): void => {
    twin = twin.slice(0, at) + part + twin.slice(at + part.length);
  };
  for (const block of [shared, instance]) if (block) put(block.start, text.slice(block.start, block.end));
  const hoisted: string[] = [];
  if (instance) {
    // The tags are longer than what stands in for them. The line break ends a comment.
    const opening = openingOf(instance);
    put(instance.start - opening.length, opening);
    put(instance.end, "\n}");
    for (const statement of instance.statements) {
      const { type, start, end, declaration } = statement;
      if (isForModule(statement)) hoisted.push(text.slice(start, end));
      if (type === "ImportDeclaration" || type.startsWith("Export"))
        put(start, `;${blank(text.slice(start + 1, declaration?.start ?? end))}`);
    }
  }
  if (shared) put(shared.end, "\n;");
  // Astro has no macros, so its many declarations need not be read.
  return [twin, ...hoisted, framework === "astro" ? "export {};" : `import "${framework}";`].join("\n");
}

function openingOf({ typeParameters }: InstanceBlock): string {
  return typeParameters?.trim() ? `async function _<${typeParameters}>(){` : "{";
}

/** Imports work only at the top level. Types are repeated there for the other block, and for importers. */
function isForModule({ type, declaration, source }: Statement): boolean {
  return !!source || TYPES.includes(declaration?.type ?? type) || type === "TSModuleDeclaration";
}
