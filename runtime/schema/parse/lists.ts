import { eachElement, shallowVerdict } from "../../core/fits.js";
import { armsOf, isNullish } from "../../core/queries.js";
import { tagOf } from "../../core/reflect.js";
import type { ObjectType, OfKind, Type, Visit } from "../../core/type.js";
import { boxed } from "../../core/values.js";
import { array } from "../../kinds/array.js";
import { collection, contentsOf } from "../../kinds/built-in.js";
import { any } from "../../kinds/keyword.js";
import { object } from "../../kinds/object.js";
import { tuple } from "../../kinds/tuple.js";
import { anyOf, union } from "../../kinds/union.js";
import { asItIs, formFrom } from "./form.js";
import type { Builder, Form, FormOf, ParseOptions } from "./form.js";
import { scalarForm, textForm } from "./leaves.js";

// The forms of arrays, tuples, `Set` and `Map`.

function itemsForm(type: Type, item: Form): Form {
  return formFrom(type, array(item), (value, builder) => {
    const made: unknown[] = [];
    builder.later(() => {
      // The form has seen that it is a list.
      for (const each of value as unknown[]) made.push(builder.make(each, item));
    });
    return made;
  });
}

/** A text has no way to say "a list of one", so there a single value is taken for one. */
function orSingle(type: Type, list: Form, itemType: Type, formOf: FormOf, { from }: ParseOptions): Form {
  const singles = armsOf(itemType).filter((arm) => !(isList(arm) || isNullish(arm)));
  if (from !== "text" || !singles.length) return list;
  const single = formOf(anyOf(singles));
  // The constraints of the list are checked on the result.
  const one = formFrom({ ...type, breaks: undefined }, { kind: "intersection", of: [single] }, (value, builder) =>
    builder.make([value], list),
  );
  one.shallowVerdict = (value) => value !== undefined && !Array.isArray(value) && shallowVerdict(value, single);
  one.eachPart = (value, visit) => visit(value, single);
  return firstOf(type, [list, one]);
}

export function isList(type: Type): boolean {
  return type.kind === "array" || type.kind === "tuple" || (type.kind === "object" && type.holds === "values");
}

/** The form that takes what any of several do, and builds with the first that fits. */
function firstOf(type: Type, forms: Form[]): Form {
  const last = forms.at(-1) ?? asItIs(type);
  return formFrom({ ...type, breaks: undefined }, union(forms), (value, builder) =>
    builder.make(value, forms.find((form) => form !== last && builder.judge(value, form)) ?? last),
  );
}

export function arrayForm(type: OfKind<"array">, formOf: FormOf, options: ParseOptions): Form {
  return orSingle(type, itemsForm(type, formOf(type.type)), type.type, formOf, options);
}

export function tupleForm(type: OfKind<"tuple">, formOf: FormOf): Form {
  // A rest element has to stay an array type, which the form of a list in a text is not.
  const elements = type.elements.map((element) => ({
    ...element,
    type: element.rest && element.type.kind === "array" ? array(formOf(element.type.type)) : formOf(element.type),
  }));
  return formFrom(type, tuple(elements), (value, builder) => {
    // The form has seen that it is a list, and each type here is a form.
    const made = [...(value as unknown[])];
    const convert: Visit = (item, form, at) => {
      if (typeof at === "number") made[at] = builder.make(item, form as Form);
      return true;
    };
    builder.later(() => eachElement(made, elements, convert));
    return made;
  });
}

/** A real `Set` or `Map` whose contents have these forms. */
function collectionOf(type: ObjectType, of: Form[]): Type {
  const { brand = "", holds, name } = type;
  const rules = collection(object([], { brand, holds, name, of }));
  // A polyfill's contents could not be copied.
  return { ...rules, shallowVerdict: (value) => (contentsOf(value, of[1] ? Map : Set, "keys") ? undefined : false) };
}

export function setForm(type: ObjectType, [itemType = any]: Type[], formOf: FormOf, options: ParseOptions): Form {
  const item = formOf(itemType);
  const build: Form["build"] = (value, builder) => {
    const made = new Set();
    // The form has seen that it is a list or a `Set`.
    builder.later(() => (value as unknown[]).forEach((each) => made.add(builder.make(each, item))));
    return made;
  };
  const real = formFrom(type, collectionOf(type, [item]), build);
  if (!options.from) return real;
  const list = formFrom({ ...type, name: undefined }, array(item), build);
  return firstOf(type, [real, orSingle(type, list, itemType, formOf, options)]);
}

export function mapForm(
  type: ObjectType,
  [keyType = any, valueType = any]: Type[],
  formOf: FormOf,
  options: ParseOptions,
): Form {
  const item = formOf(valueType);
  const fill = (entries: () => [unknown, unknown][], key: Form, builder: Builder): unknown => {
    const made = new Map();
    builder.later(() =>
      entries().forEach(([name, each]) => made.set(builder.make(name, key), builder.make(each, item))),
    );
    return made;
  };
  const key = formOf(keyType);
  // Each form has seen what kind of value it is.
  const real = formFrom(type, collectionOf(type, [key, item]), (value, builder) =>
    fill(() => [...(value as Map<unknown, unknown>)], key, builder),
  );
  if (!options.from) return real;
  // The keys of a record are text, even in JSON.
  const arms = armsOf(keyType).map(
    (arm) => (arm.kind === "object" && textForm(arm)) || scalarForm(arm, { from: "text" }),
  );
  const textKey = firstOf(keyType, arms);
  const rules: Type = {
    kind: "object",
    members: [],
    indexes: [{ keys: keyType, type: item }],
    name: undefined,
    shallowVerdict: (value) => tagOf(value) === "Object" && undefined,
    eachPart: (value, visit) =>
      Object.entries(boxed(value)).every(([name, each]) => visit(name, textKey, name) && visit(each, item, name)),
  };
  const record = formFrom(type, rules, (value, builder) => fill(() => Object.entries(boxed(value)), textKey, builder));
  return firstOf(type, [real, record]);
}
