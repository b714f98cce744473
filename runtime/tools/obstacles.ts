// Says why a type cannot serve as tools. The transformer asks at each call of `tools`, and the runtime asks again, since
// the type that a generic function is given is known only then.

import { joinPath, printSubject, printType } from "../core/print.js";
import { armsOf, partsOf, signaturesOf } from "../core/queries.js";
import type { ObjectType, Type } from "../core/type.js";
import { methodsOf, resultArmsOf } from "./methods.js";
import type { Method } from "./methods.js";

const NO_JSON = "which JSON cannot hold";

/** A sentence for each method that cannot be a tool. */
export function findObstacles(owner: Type): string[] {
  if (owner.kind !== "object") return [`${printType(owner)} cannot give tools, since it is not one object type.`];
  return methodsOf(owner).flatMap((method) => {
    const obstacle = obstacleInMethod(method);
    return obstacle ? `${printSubject(owner, method.key)} cannot be a tool, since ${obstacle}.` : [];
  });
}

function obstacleInMethod({ type }: Method): string | undefined {
  if (type.gap === "tag") return "it is tagged @unchecked, so its parameters are not known";
  const [signature, another] = signaturesOf(type);
  if (!signature) return "it may be something other than a function";
  if (another) return "it has overloads, and a tool has one input";
  return obstacleInValues([
    ...signature.parameters.map(({ name = "", type }): Place => [name, type]),
    ...resultArmsOf(signature).map((arm): Place => ["result", arm]),
  ]);
}

type Place = [path: string, type: Type];

/** Searches breadth first, so that the obstacle with the shortest path is the one that is named. */
function obstacleInValues(places: Place[]): string | undefined {
  const seen = new Set<Type>();
  for (const [path, type] of places) {
    if (seen.has(type)) continue;
    seen.add(type);
    const fault = faultOf(type);
    if (fault) return `${path} ${fault}`;
    for (const place of placesIn(path, type)) places.push(place);
  }
  return undefined;
}

function placesIn(path: string, type: Type): Place[] {
  if (type.kind === "union" || type.kind === "intersection") return type.of.map((part) => [path, part]);
  if (type.kind !== "object") return partsOf(type).map((item) => [`${path}[]`, item]);
  if (type.brand) return (type.of ?? []).map((content) => [`${path}[]`, content]);
  return [
    ...type.members.map((member): Place => [joinPath(path, member.key), member.type]),
    ...(type.indexes ?? []).map((index): Place => [`${path}[]`, index.type]),
  ];
}

/** What is wrong with a type itself, whatever its parts are. */
function faultOf(type: Type): string | undefined {
  if (type.kind === "symbol") return `is a symbol, ${NO_JSON}`;
  if (type.kind === "tuple" && type.elements.slice(0, -1).some(({ rest }) => rest))
    return "has elements after its rest element, which JSON Schema cannot express";
  if (type.kind !== "object") return undefined;
  if (type.calls ?? type.constructs) return `is a function, ${NO_JSON}`;
  if (type.brand ?? type.sample ?? type.holds)
    return isConverted(type) ? undefined : `is ${printType(type)}, ${NO_JSON}`;
  const hasSymbol = !!type.uniqueKeys || type.members.some(({ key }) => typeof key === "symbol");
  return hasSymbol ? `has a symbol for a key, ${NO_JSON}` : undefined;
}

/** Whether a built-in has a form in JSON. A `Map` is written as a record, so its keys have to be text. */
function isConverted({ brand, of: [keys] = [] }: ObjectType): boolean {
  if (brand !== "Map") return brand === "Date" || brand === "URL" || brand === "Set";
  return !!keys && armsOf(keys).every(({ kind }) => /^(string|number|literal|template|casing|input)$/.test(kind));
}
