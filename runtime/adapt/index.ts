import { CoercionError, thrownAt } from "../core/errors.js";
import { coercionError } from "../core/messages.js";
import { printKey, printType } from "../core/print.js";
import { armsOf, isMethod, isRequired } from "../core/queries.js";
import { optionsIn } from "../core/shape.js";
import type { FirstArgument, Shape, ShapeFor } from "../core/shape.js";
import { load } from "../tables/load.js";
import { assertFits } from "../view/coerce.js";
import type { ViewOptions } from "../view/options.js";
import type { Adapter, AdaptOptions, Mapping, Members, PartialMembers, SoleMethod } from "./options.js";
import { adaptTo, missing, strayKeys } from "./resolve.js";
import { mappedTo } from "./supply.js";

// The casts to `T` below each follow a check, as in `coerce`.

/**
 * A view of a value that almost fits `T`.
 *
 * @example
 * adapt<Duck>(goose, { rename: { quack: "honk" } });
 */
export function adapt<T>(value: unknown, options: AdaptOptions<NoInfer<T>>, shape?: ShapeFor<T, FirstArgument>): T {
  return adaptTo(value, load(shape, adapt), { ...options }, adapt) as T;
}

/**
 * A `T` from some of its members. Using any other throws `NotImplementedError`, unless `missing` says otherwise.
 *
 * @example
 * const user = partial<User>({ getName: () => "Ada" });
 */
export function partial<T>(
  members: PartialMembers<NoInfer<T>>,
  options?: AdaptOptions<NoInfer<T>> | Shape<T>,
  shape?: ShapeFor<T>,
): T {
  const given = optionsIn(options);
  const recipe = { ...given, missing: given?.missing ?? "throw", overrides: members, partial: new Set() };
  return adaptTo(members, load(shape ?? options, partial), recipe, partial) as T;
}

/**
 * A view of `base` with members added or replaced. `base` is not changed.
 *
 * @example
 * extend<Stack>(items, { top() { return this.at(-1); } });
 */
export function extend<T>(
  base: unknown,
  overrides: Members<NoInfer<T>>,
  options?: AdaptOptions<NoInfer<T>> | Shape<T>,
  shape?: ShapeFor<T, FirstArgument>,
): T {
  return adaptTo(base, load(shape ?? options, extend), { ...optionsIn(options), overrides }, extend) as T;
}

/**
 * A `T` from a function, for a `T` with exactly one required method.
 *
 * @example
 * fromFunction<Comparator>((a, b) => a - b);
 */
export function fromFunction<T>(
  method: NoInfer<SoleMethod<T>>,
  options?: ViewOptions | Shape<T>,
  shape?: ShapeFor<T>,
): T {
  const type = load(shape ?? options, fromFunction);
  const methods = armsOf(type).flatMap((arm) =>
    arm.kind === "object" ? arm.members.filter((member) => isRequired(member) && isMethod(member)) : [],
  );
  const [sole, second] = methods;
  if (!sole || second) {
    const received = methods.map(({ key }) => printKey(key)).join(", ") || "none";
    const message = `fromFunction needs a type with exactly one required method, and ${printType(type)} has ${received}. Use partial.`;
    throw thrownAt(
      fromFunction,
      new CoercionError(message, [{ path: "", reason: "type", expected: "one required method", received }]),
    );
  }
  const overrides = { [sole.key]: method };
  return adaptTo(overrides, type, { ...optionsIn(options), overrides }, fromFunction) as T;
}

/**
 * A reusable way from one type to another. Unmapped members forward by name.
 *
 * @example
 * const fromLegacy = adapter<Legacy, Ajax>({ getUrl: "url" });
 */
export function adapter<From, To>(
  mapping: Mapping<From, To>,
  from?: ShapeFor<From>,
  to?: ShapeFor<To>,
): Adapter<From, To> {
  const source = load(from, adapter);
  const target = load(to, adapter);
  if (source.kind === "object" && target.kind === "object" && !source.indexes) {
    const names = Object.fromEntries(source.members.map(({ key }) => [key, true]));
    const unfilled = target.members.filter(
      (member) => isRequired(member) && mappedTo({ mapping }, member.key) === undefined && !(member.key in names),
    );
    const findings = [...strayKeys(mapping, target), ...unfilled.map((member) => missing(names, member, target))];
    if (findings.length)
      throw thrownAt(
        adapter,
        coercionError(names, printType(target), findings, `The mapping from ${printType(source)}`),
      );
  }
  return function adapted(value, options) {
    // `list.map(adapted)` passes an index here, which spreads to nothing.
    const recipe = { ...options, mapping };
    assertFits(value, source, recipe, adapted);
    return adaptTo(value, target, recipe, adapted) as To;
  };
}
