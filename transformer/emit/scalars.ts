import type { TemplateOf } from "../../runtime/core/format.js";
import { fitsAnything } from "../../runtime/core/queries.js";
import type { Type } from "../../runtime/core/type.js";
import { isInput } from "./inputs.js";
import { literal } from "./literal.js";
import type { Scope } from "./scope.js";

/** With more literals than this, a lookup is quicker than comparing each, and needs no text. */
export const MOST_COMPARED = 12;

const BIGINT = String.raw`/^-?(0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i`;

export function isObject(v: string): string {
  return `(typeof ${v}==="object"?${v}!==null:typeof ${v}==="function")`;
}

/** Whether a text is spelt from parts that `testScalar` knows. Others come from a generic function's shape. */
export function isSpelledOutText(type: Type): boolean {
  if (type.kind === "casing") return isSpelledOutText(type.type);
  if (type.kind === "template") return type.of.every(isSpelledOutText);
  return !isInput(type) && !type.constraints && /^(any|string|number|bigint)$/.test(type.kind);
}

/** The test of the variable `v` for a type that has no parts to walk, without its constraints. */
export function testScalar(type: Type, v: string, scope: Scope): string {
  switch (type.kind) {
    case "any":
    case "unknown":
      return "true";
    case "never":
      return "false";
    case "void":
    case "undefined":
      return `${v}===void 0`;
    case "null":
      return `${v}===null`;
    case "string":
    case "number":
    case "boolean":
    case "bigint":
    case "symbol":
      return `typeof ${v}==="${type.kind}"`;
    case "nonPrimitive":
      return isObject(v);
    case "literal":
      return type.values.length > MOST_COMPARED && !type.values.includes(NaN)
        ? `${scope.constant(`new globalThis.Set(${scope.at(type)}.values)`)}.has(${v})`
        : `(${type.values.map((value) => `${v}===${literal(value)}`).join("||")})`;
    case "bigintLiteral":
      return `${v}===${scope.constant(`globalThis.BigInt?globalThis.BigInt(${literal(type.digits)}):{}`)}`;
    case "bits":
      return `(typeof ${v}==="number"&&(${v}&${literal(type.mask)})===${v})`;
    default:
      return isSpelledOutText(type)
        ? `(typeof ${v}==="string"&&${spells(type, v, scope)})`
        : scope.call("interpret", v, scope.at(type));
  }
}

/** Whether the string in `v` is one of a type's, or how a template writes one. */
function spells(type: Type, v: string, scope: Scope): string {
  if (type.kind === "number") return `${v}!==""&&+${v}*0===0`;
  if (type.kind === "bigint") return `${BIGINT}.test(${v})`;
  if (type.kind === "template") return `${scope.define(type, "v", () => templateBody(type, scope))}(${v})`;
  if (type.kind !== "casing") return "true";
  const part = type.casing.endsWith("case") ? v : `${v}.charAt(0)`;
  const cased = `${part}===${part}.to${/^(Upper|Cap)/.test(type.casing) ? "Upper" : "Lower"}Case()`;
  return isAnyText(type.type) ? cased : `${cased}&&${testScalar(type.type, v, scope)}`;
}

function isAnyText(type: Type): boolean {
  return type.kind === "string" || fitsAnything(type);
}

/** It splits as `kinds/template.ts` does. A piece runs from `a` to `b`, and the last one to `z`. */
function templateBody({ texts, of }: TemplateOf<Type>, scope: Scope): string {
  const [head = "", ...rest] = texts;
  const tail = rest.pop() ?? "";
  const ends = [
    "a<=z",
    ...(head ? [`v.startsWith(${literal(head)})`] : []),
    ...(tail ? [`v.endsWith(${literal(tail)})`] : []),
  ];
  const pieces = of.flatMap((type, index) => {
    const next = rest[index];
    const holds = isAnyText(type)
      ? []
      : [`(x=v.slice(a,${next === undefined ? "z" : "b"}),${spells(type, "x", scope)})`];
    if (next === undefined) return holds;
    const found = next ? `(b=v.indexOf(${literal(next)},a))>=0&&b+${next.length}<=z` : "(b=a+1)<=z";
    return [found, ...holds, `(a=b+${next.length},true)`];
  });
  return `var a=${head.length},z=v.length-${tail.length},b,x;return ${[...ends, ...pieces].join("&&")}`;
}
