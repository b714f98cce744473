// Lays a method's parameters out as the members of one object, and takes such an object apart into arguments.

import { fits } from "../core/fits.js";
import { armsOf } from "../core/queries.js";
import type { Element, Member, ObjectType, Signature, Type } from "../core/type.js";
import { withRules } from "../tables/rules.js";
import { claimName } from "./names.js";

export interface Layout {
  type: Type;
  /** The arguments that a parsed input stands for. */
  toArguments(input: Record<string, unknown>): unknown[];
}

export function layoutOf({ parameters }: Signature): Layout {
  const [only, second] = parameters;
  const whole = only && !second && !only.rest ? plainObjectIn(only.type) : undefined;
  if (!only || !whole) return namedLayout(parameters);
  const description = only.description ?? whole.description;
  const { members, indexes, annotations } = whole;
  return {
    type: rootOf({ members, description, annotations, ...(indexes && { indexes }) }),
    toArguments: (input) => [input],
  };
}

/** The JSON Schema of a weak type takes only objects. That of `{}` or `{ length: number }` would also take a string. */
function rootOf(fields: Omit<ObjectType, "kind">): Type {
  return withRules({ kind: "object", weak: true, ...fields });
}

/** A union keeps its parameter's name, since no provider takes alternatives at the root of an input. */
function plainObjectIn(type: Type): ObjectType | undefined {
  const [only, second] = armsOf(type).filter(({ kind }) => kind !== "undefined");
  return only?.kind === "object" && !second && !only.brand ? only : undefined;
}

function namedLayout(parameters: Element[]): Layout {
  const taken = new Set<string>();
  const places = parameters.map((parameter) => ({ parameter, key: claimName(parameter.name ?? "arg", taken) }));
  return {
    type: rootOf({ members: places.map(({ parameter, key }) => memberFor(parameter, key)) }),
    toArguments(input) {
      const args = places.flatMap(({ parameter, key }) => {
        const value = Object.hasOwn(input, key) ? input[key] : undefined;
        // A rest parameter was parsed as a list, which `flatMap` spreads.
        return parameter.rest ? (value ?? []) : [value];
      });
      // The method sees no argument where an optional one was left out at the end.
      const least = parameters.filter(({ optional, rest }) => !optional && !rest).length;
      while (args.length > least && args.at(-1) === undefined) args.pop();
      return args;
    },
  };
}

function memberFor({ type, optional, rest, description, annotations }: Element, key: string): Member {
  const mayBeAbsent = optional ?? (rest && fits([], type));
  return { key, type, description, annotations, ...(mayBeAbsent && { optional: true }) };
}
