import { fits, interpret, shallowVerdict } from "../core/fits.js";
import { wellKnownSymbol } from "../core/link.js";
import { isViewOf } from "../core/marks.js";
import { has } from "../core/reflect.js";
import type { EmittedShape, Kit } from "../core/shape.js";
import { countSteps, restartCount } from "../core/steps.js";
import type { Type } from "../core/type.js";
import { stepOver } from "../core/walked.js";
import { isModifier } from "../kinds/chainable.js";
import { agrees } from "../signed/classes.js";
import { methodsOfFormat1 } from "./format-1.js";

/** An input's own test may run inside another's if it takes few steps, or counts them as this format does. */
function testOf(input: Type): (value: unknown) => boolean {
  return ((input.steps === 0 || input.countsSteps) && input.test) || ((value) => interpret(value, input));
}

/** Gives a table's types what was emitted for them, and returns the first. */
export function addFastPath(shape: EmittedShape, types: Type[]): Type {
  const kit: Kit = {
    fits,
    glance: shallowVerdict,
    shallowVerdict,
    interpret,
    testOf,
    countSteps,
    stepOver,
    restartCount,
    isViewOf,
    agrees,
    has,
    isModifier,
    isArray: Array.isArray,
    symbol: wellKnownSymbol,
    wellKnownSymbol,
  };
  const fast = shape.fast?.(kit, types);
  types.forEach((type, index) => {
    Object.assign(type, fast?.[index]);
    if (type.kind === "object" && type.stubs) type.methods ??= methodsOfFormat1(type, type.stubs);
  });
  // A table is never empty.
  return types[0] as Type;
}
