import type { Edit } from "../compiler/compiler.js";
import { applyToText, toMapped } from "./apply-text.js";
import { applyToTree } from "./apply-tree.js";
import type { Plan } from "./plan.js";

export function editOf(plan: Plan): Edit {
  return {
    file: plan.source.fileName,
    toText: () => toMapped(applyToText({ ...plan, helpers: [] }), plan.source.fileName),
    helpers: plan.helpers,
    toTree: (ts, context, file) => applyToTree(ts, context, file, plan),
  };
}
