// Writes a checked result as the values that JSON has.

import type { Finding } from "../core/findings.js";
import { joinPath } from "../core/print.js";
import { hasBrand } from "../core/reflect.js";
import { get, isFunction, isObject } from "../core/values.js";
import { contentsOf } from "../kinds/built-in.js";
import type { Parsed } from "../schema/parse/index.js";

/**
 * A copy of a value as `JSON.stringify` would write it, but with a `bigint` as a string, a `Set` as a list and a `Map` as
 * a record. What would be written as something else, such as `NaN`, is a finding. Paths start at the value.
 */
export function toJsonValue(root: unknown): Parsed {
  const findings: Finding[] = [];
  const ancestors = new Set<object>();

  const refuse = (path: string, expected: string, received: string): null => {
    findings.push({ path, reason: "type", expected, received });
    return null;
  };

  const write = (value: unknown, path: string): unknown => {
    if (typeof value === "bigint") return String(value);
    if (typeof value === "number" && !Number.isFinite(value)) return refuse(path, "a finite number", String(value));
    if (typeof value === "symbol" || isFunction(value)) return undefined;
    if (!isObject(value)) return value;
    if (ancestors.has(value)) return refuse(path, "a value without cycles", "an object that holds itself");
    ancestors.add(value);
    const written = writeObject(value, path);
    ancestors.delete(value);
    return written;
  };

  const writeObject = (value: object, path: string): unknown => {
    const toJSON = get(value, "toJSON");
    const own: unknown = isFunction(toJSON) ? toJSON.call(value) : value;
    if (own === null && hasBrand(value, "Date")) return refuse(path, "a valid date", "an invalid one");
    if (own !== value) return write(own, path);
    const items = hasBrand(value, "Set") ? contentsOf(value, Set, "values") : value;
    if (Array.isArray(items)) return Array.from(items, (item, at) => write(item, joinPath(path, at)) ?? null);
    const entries = entriesOf(value).map(([key, part]) => [key, write(part, joinPath(path, key))] as const);
    return Object.fromEntries(entries.filter(([, part]) => part !== undefined));
  };

  const value = write(root, "") ?? null;
  return findings.length ? { findings } : { value };
}

function entriesOf(value: object): [string, unknown][] {
  if (!hasBrand(value, "Map")) return Object.entries(value);
  const values = contentsOf(value, Map, "values") ?? [];
  return (contentsOf(value, Map, "keys") ?? []).map((key, at) => [String(key), values[at]]);
}
