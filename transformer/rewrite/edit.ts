import type { Edit } from "../compiler/compiler.js";
import { applyToText, toMapped } from "./apply-text.js";
import { applyToTree } from "./apply-tree.js";
import { changesAnything } from "./plan.js";
import type { Plan } from "./plan.js";

/** Every output that was changed holds this text, as the names of helpers do. */
export const TRACE = "__quacks_";

export function editOf(given: Plan): Edit {
  const plan =
    changesAnything(given) && !given.helpers.length
      ? { ...given, helpers: [{ name: TRACE, text: `// ${TRACE}`, needs: [] }] }
      : given;
  return {
    file: plan.source.fileName,
    toText: () => toMapped(applyToText({ ...plan, helpers: [] }), plan.source.fileName),
    helpers: plan.helpers.map(({ text }) => text),
    toTree: (ts, context, file) => applyToTree(ts, context, file, plan),
  };
}
