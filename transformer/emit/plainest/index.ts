import { compileFunction } from "node:vm";
import { fits } from "../../../runtime/core/fits.js";
import type { Descriptor } from "../../../runtime/core/format.js";
import type { Type } from "../../../runtime/core/type.js";
import { isCheckedFormat } from "../../../runtime/core/constraints.js";
import { FORMATS } from "../../../runtime/solve/formats.js";
import { planList } from "../../../runtime/solve/lists.js";
import { constraintsOf } from "../../../runtime/solve/scalars.js";
import { loadTable } from "../../../runtime/tables/rules.js";
import { ConstraintChecks } from "../constraints.js";
import { plainRecords, plainValues } from "./data.js";

/** No neutral value is worth more of a bundle. */
const LONGEST_TEXT = 20_000;
const MOST_ITEMS = 2000;

/**
 * Adds the neutral values that constraints call for. They are worked out here, so that the search for
 * them is in no bundle.
 */
export function withPlainest(descriptor: Descriptor): Descriptor {
  if (!descriptor.some((node) => node.constraints)) return descriptor;
  const types = loadTable(descriptor);
  for (const type of types) Object.assign(type, { loose: undefined }, type.constraints && { breaks: breaksOf(type) });
  return descriptor.map((node, at) => {
    const type = types[at];
    const value = type && constraintsOf(type).length ? plainestOf(type) : undefined;
    const plainest = value === undefined ? "" : JSON.stringify(value);
    return plainest && plainest.length <= LONGEST_TEXT ? { ...node, plainest } : node;
  });
}

/** The very check that will be emitted for a type. */
function breaksOf(type: Type): Type["breaks"] {
  const checks = new ConstraintChecks();
  const breaks = checks.breaks(type);
  // The text is that of such a function.
  return (compileFunction(`${checks.declarations}return ${breaks}`) as () => Type["breaks"])();
}

/** It is `undefined` where `neutral` needs no help, too. */
function plainestOf(type: Type): unknown {
  const plan = planList(type);
  if (!plan) {
    if (fits(0, type) || fits("", type)) return undefined;
    const examples = constraintsOf(type).flatMap(({ format }) =>
      isCheckedFormat(format) ? FORMATS[format].example : [],
    );
    return examples.find((example) => fits(example, type)) ?? plainValues(type, 1)[0];
  }
  const length = plan.lengths(() => 0);
  if (!length || length > MOST_ITEMS) return undefined;
  if (type.kind !== "array") return plainValues(type, 1)[0];
  if (!plan.isUnique || length < 2) return undefined;
  return type.type.kind === "object" ? plainRecords(type.type, length) : plainValues(type, 1)[0];
}
