import type { Descriptor } from "../../runtime/core/format.js";
import { hasMethods, partsOf, topTypes } from "../../runtime/core/queries.js";
import type { Type } from "../../runtime/core/type.js";
import { Definitions, emitAdditions, ROOT } from "./definitions/index.js";
import { emitFastPath } from "./fast-path.js";
import { RUNTIME } from "./helpers.js";
import type { Helpers } from "./helpers.js";
import { emitParser } from "./parser.js";
import {
  isBareKeyword,
  isKeywordFunction,
  isPlainViewType,
  partsOfEnforce,
  partsOfSchema,
  partsOfViews,
} from "./parts.js";
import type { Additions } from "./predicates.js";
import type { Use } from "./writer.js";

// The shape for a direct call of one of this package's functions: its type as definitions, and what that call needs.

export interface SiteSource {
  /** The name of the function, which `quacks/format-3` has too. */
  callee: string;
  descriptor: Descriptor;
  /** The names of the options that it passes, unless its syntax does not tell. */
  options: string[] | undefined;
  isFast: boolean;
}

/** Adds the helper that gives a direct call's last argument. Gives its name, and that of the function to call. */
export function emitSite(
  { callee, descriptor, options, isFast }: SiteSource,
  helpers: Helpers,
): { helper: string; callee: string } {
  const definitions = new Definitions(descriptor, helpers);
  const root = definitions.typeAt(0);
  const { types } = definitions;
  const mayHave = (option: string): boolean => options?.includes(option) ?? true;
  const makesViews = /^(coerce|tryCoerce|schema)$/.test(callee) && topTypes(root).some(hasMethods);
  const use: Use = {
    hasCalls: makesViews || callee === "enforce",
    isDeep: makesViews && mayHave("deep"),
    isTable: false,
  };
  const isPlain = !!options?.every((option) => option === "label") && isPlainViewType(root);
  const isOfKeywords = callee === "coerce" && isPlain && partsOf(root).every(isKeywordFunction);
  const viewParts = (): string[] =>
    isPlain ? ["plainViews"] : partsOfViews(root, types, mayHave("deep") || mayHave("trust"));
  const parses = callee === "schema" && (mayHave("from") || mayHave("unknownKeys"));
  const parts = [
    ...(parses ? ["parsing"] : []),
    ...(callee === "enforce" ? partsOfEnforce(types, mayHave("callbacks")) : []),
    ...(makesViews ? viewParts() : []),
    ...(callee === "schema" ? partsOfSchema(types, mayHave) : []),
  ];
  const site = isOfKeywords ? ROOT : `{type:${ROOT},parts:${copyOf(parts.map((name) => `${RUNTIME}.${name}`))}}`;
  const helper = helpers.addConstant(() => {
    const predicates = definitions.createPredicates();
    // A keyword is one object for the whole program. Its copies with constraints must not inherit this site's test.
    const type = isBareKeyword(root) ? copyOf([definitions.textOf(root)]) : definitions.textOf(root);
    const additions: Additions = isFast ? emitFastPath(root, types, use, predicates) : new Map<Type, never>();
    if (parses && isFast) additions.set(root, { ...additions.get(root), parser: emitParser(root, predicates) });
    if (isPlain && makesViews && !isFast) additions.set(root, { methods: `${RUNTIME}.interpretedStubs` });
    return {
      statements: `const ${ROOT}=${type};${emitAdditions(additions, predicates)}`,
      value: callee === "quacksLike" ? `${RUNTIME}.guardFor(${ROOT})` : site,
    };
  });
  return { helper, callee: isOfKeywords ? "coerceKeywords" : callee };
}

/** A later tool would turn a spread into a call of its own helper, which an import cycle may reach before it is set. */
function copyOf(objects: string[]): string {
  return objects.length ? `globalThis.Object.assign({},${objects.join()})` : "{}";
}
