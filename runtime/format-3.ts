import type { Mismatch } from "./core/errors.js";
import { mismatchesOf } from "./core/messages.js";
import type { Type } from "./core/type.js";
import type { EnforceOptions, EnforceParts } from "./enforce/session.js";
import { enforceType } from "./enforce/start.js";
import { schemaOf } from "./schema/standard.js";
import type { AllSchemaParts, Schema, SchemaOptions } from "./schema/standard.js";
import { coerceTo, tryCoerceTo } from "./view/coerce.js";
import type { ViewOptions } from "./view/options.js";

// The entry point `quacks/format-3`: all that compiled code of format 3 may call, and of no use by hand. That code gets
// published, so no name here may go or change its meaning.

// Types.
export { array } from "./kinds/array.js";
export { builtIn, collection, promise } from "./kinds/built-in.js";
export { chainable, isModifier } from "./kinds/chainable.js";
export { define, withFields } from "./kinds/define.js";
export { fn, signature } from "./kinds/function.js";
export { intersection } from "./kinds/intersection.js";
export * from "./kinds/keyword.js";
export { bigintLiteral, bits, literal } from "./kinds/literal.js";
export { cut, object } from "./kinds/object.js";
export { record } from "./kinds/record.js";
export { casing, template } from "./kinds/template.js";
export { tuple } from "./kinds/tuple.js";
export { unbounded } from "./kinds/unbounded.js";
export { generic, union } from "./kinds/union.js";
export { weak } from "./kinds/weak.js";
export { agrees, withKeywordMethods } from "./signed/classes.js";
export { withMethods } from "./signed/meets.js";

// What emitted tests use.
export { guardFor, interpret, shallowVerdict } from "./core/fits.js";
export { wellKnownSymbol } from "./core/link.js";
export { isViewOf } from "./core/marks.js";
export { has } from "./core/reflect.js";
export { countSteps, restartCount } from "./core/steps.js";
export { firstItem, noteItems, stepOver } from "./core/walked.js";

// The parts that a call site may ask for.
export { asyncGenerators, generators } from "./checked/generators.js";
export { asyncResults, promiseResults } from "./checked/promises.js";
export { reported } from "./checked/reporting.js";
export { callbacks } from "./contract/callback.js";
export { guards } from "./contract/guards.js";
export { voidUnions } from "./contract/ignored.js";
export { overloads } from "./contract/overloads.js";
export { promises } from "./contract/settled.js";
export { keptPromises } from "./contract/watched-promise.js";
export { containers } from "./enforce/containers.js";
export { annotations } from "./schema/json/annotations.js";
export { closedObjects } from "./schema/json/closed.js";
export { jsonForms } from "./schema/json/json-forms.js";
export { standIns } from "./schema/json/stand-ins.js";
export { patterns } from "./schema/json/texts.js";
export { parsing } from "./schema/parse/index.js";
export { viewCallbacks } from "./view/callbacks.js";
export { everyViewPart, functions, indexes, optionals, properties } from "./view/parts.js";
export { interpretedStubs, plainViews } from "./view/plain.js";
export { views } from "./view/create.js";
export { viewsWithin } from "./view/within.js";

// What takes the place of a direct call of the public function with the same name. Each cast to `T` follows a check.
export { checked } from "./checked/index.js";
export { checkedKeywords } from "./checked/keywords.js";
export { coerceKeywords } from "./view/keywords.js";

/** A shape for a direct call: the type, and the parts of the runtime that the call needs for it. */
interface Site {
  type: Type;
  parts: AllSchemaParts & EnforceParts;
}

export function quacksLike<T>(value: unknown, guard: (value: unknown) => boolean): value is T {
  return guard(value);
}

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- the call keeps the type argument that it was written with
export function explain<_T>(value: unknown, { type }: Site): Mismatch[] {
  return mismatchesOf(value, type);
}

export function coerce<T>(value: unknown, options: ViewOptions | undefined, { type, parts }: Site): T {
  return coerceTo(value, type, parts, options, coerce) as T;
}

export function tryCoerce<T>(value: unknown, options: ViewOptions | undefined, { type, parts }: Site): T | undefined {
  return tryCoerceTo(value, type, parts, options) as T | undefined;
}

export function enforce<T>(value: unknown, options: EnforceOptions | undefined, { type, parts }: Site): T {
  return enforceType(value, type, parts, { ...options }, enforce) as T;
}

export function schema<T>(options: SchemaOptions | undefined, { type, parts }: Site): Schema<T> {
  return schemaOf(type, parts, options);
}
