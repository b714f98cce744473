import { literal } from "../../emit/literal.js";
import type { Target } from "./plan.js";

/** The key, for `Symbol.for`, of the global function that puts checks on an ES module's exports. */
export const WATCH = "quacks.check.watch";

/**
 * The source of a module that stands for the one at `url`, whose bindings cannot be changed from outside. It passes
 * on the exports that hold no calls as they are, and is told whenever one of the others may have changed.
 */
export function facadeOf(url: string, target: number, { names, hasDefault }: NonNullable<Target["module"]>): string {
  const from = literal(url);
  const assignments = names.map((name, at) => `_${at} = read(${literal(name)});`);
  return [
    `import * as all from ${from};`,
    `export * from ${from};`,
    ...(hasDefault && !names.includes("default") ? [`export { default } from ${from};`] : []),
    ...names.map((name, at) => `var _${at}; export { _${at} as ${literal(name)} };`),
    `globalThis[Symbol.for(${literal(WATCH)})](${target}, all, (read) => { ${assignments.join(" ")} });`,
  ].join("\n");
}

/** The file, in the plan's folder, that holds a target's facade for `require`. */
export function facadeFile(target: number): string {
  return `facade-${target}.mjs`;
}
