import { joinPath, printType } from "../../core/print.js";
import type { Member, ObjectType } from "../../core/type.js";
import { also, either, withDescription } from "./parts.js";
import type { JsonSchema, Site } from "./parts.js";
import { isMetBy, standIns } from "./stand-ins.js";

export function convertObject(type: ObjectType, site: Site): JsonSchema {
  if (type.calls ?? type.constructs) site.refuse("is a function, which JSON cannot hold");
  if (type.brand ?? type.sample ?? type.holds) site.refuse(`is ${printType(type)}, which JSON cannot hold`);
  if (type.uniqueKeys) site.refuse("has a symbol for a key, which JSON cannot hold");
  const members = type.members.filter(({ writeOnly }) => !writeOnly);
  const required = members.filter((member) => !isMetBy({}, member)).map(({ key }) => key);
  let schema: JsonSchema = {
    type: "object",
    ...(members.length > 0 && { properties: Object.fromEntries(members.map((member) => entryOf(member, site))) }),
    ...(required.length > 0 && { required }),
  };
  const indexes = (type.indexes ?? []).map((index) => site.parts.convertIndex?.(index, members, site) ?? {});
  const [everyKey] = indexes.filter((index) => index.additionalProperties);
  // Beside `patternProperties`, `additionalProperties` would skip the keys that match.
  const apart = everyKey ? indexes.filter((index) => index !== everyKey) : [];
  schema = (everyKey ? [everyKey] : indexes).reduce(also, schema);
  const proto = members.find(({ key }) => key === "__proto__");
  if (proto) apart.push(restateProto(proto, required.includes(proto.key), site));
  return either([apart.length ? also(schema, { allOf: apart }) : schema, ...standIns(type, members, site)]);
}

function entryOf({ key, type, description }: Member, site: Site): [string, JsonSchema] {
  const step = (path: string): string => joinPath(path, key);
  if (typeof key === "symbol") return site.refuse("has a symbol for its key, which JSON cannot hold", step);
  return [key, withDescription(site.convert(type, step, true), description, site)];
}

/** Validators written in JavaScript pass over this key in `properties` and `required`. */
function restateProto(member: Member, isRequired: boolean, site: Site): JsonSchema {
  return {
    patternProperties: { "^__proto__$": entryOf(member, site)[1] },
    ...(isRequired && { not: { propertyNames: { not: { const: "__proto__" } } } }),
  };
}
