import { printType } from "../../core/print.js";
import { armsOf, isData } from "../../core/queries.js";
import type { Type } from "../../core/type.js";
import { isObject } from "../../core/values.js";
import { countPresent, highest } from "../../kinds/likeness.js";
import { openArms } from "../../kinds/tags.js";
import { union } from "../../kinds/union.js";
import { mergeParts } from "../merge.js";
import { asItIs, formFrom } from "./form.js";
import type { Form, FormOf, ParseOptions } from "./form.js";
import { scalarForm, textForm } from "./leaves.js";
import { arrayForm, isList, mapForm, setForm, tupleForm } from "./lists.js";
import { addDefaults, objectForm } from "./objects.js";
import type { MemberForm } from "./objects.js";

/** Gives the form of `root`, and of any type that it leads to. */
export function createForms(options: ParseOptions): FormOf {
  const forms = new Map<Type, Form>();
  const unfinished: Type[] = [];
  const members: MemberForm[] = [];

  const later: FormOf = (type) => {
    let form = forms.get(type);
    if (!form) {
      // It is whole by the time that the outermost call returns.
      forms.set(type, (form = {} as Form));
      unfinished.push(type);
    }
    return form;
  };

  return (root) => {
    const form = later(root);
    if (!unfinished.length) return form;
    for (const type of unfinished) Object.assign(later(type), formOfKind(type, later, options, members));
    unfinished.length = 0;
    if (options.from) addDefaults(members.splice(0));
    return form;
  };
}

function formOfKind(type: Type, formOf: FormOf, options: ParseOptions, members: MemberForm[]): Form {
  switch (type.kind) {
    case "array":
      return arrayForm(type, formOf, options);
    case "tuple":
      return tupleForm(type, formOf);
    case "union":
      return unionForm(type, formOf);
    case "intersection": {
      const merged = mergeParts(type.of);
      if (!merged || (merged.kind === "object" && !isData(merged))) return scalarForm(type, options);
      // eslint-disable-next-line @typescript-eslint/unbound-method -- it becomes a method of the merged type
      const createJudge = [type, ...type.of].find((part) => part.createJudge)?.createJudge;
      return formOfKind(Object.assign(merged, { name: printType(type), createJudge }), formOf, options, members);
    }
    case "object":
      if (type.holds === "values") return setForm(type, type.of ?? [], formOf, options);
      if (type.holds === "entries") return mapForm(type, type.of ?? [], formOf, options);
      if (isData(type)) return objectForm(type, formOf, options, members);
      return (options.from && textForm(type)) || asItIs(type);
    default:
      return scalarForm(type, options);
  }
}

/** A value that fits an arm as it is stays as it is. Among several arms, the one that keeps the most of it wins. */
function unionForm(type: Type, formOf: FormOf): Form {
  // In a text, a single value is taken for a list only where it can be nothing else.
  const arms = [...new Set(armsOf(type))].sort((a, b) => Number(isList(a)) - Number(isList(b)));
  return formFrom(type, union(arms.map(formOf)), (value, builder) => {
    const { judge } = builder;
    const open = arms.filter((arm) => openArms(value, [formOf(arm)]).length);
    const fitting = open.length > 1 ? open.filter((arm) => judge(value, formOf(arm))) : open;
    const unchanged = fitting.length > 1 ? fitting.filter((arm) => judge(value, arm)) : [];
    const [best = type] = highest(unchanged.length ? unchanged : fitting, (arm) => keptOf(value, arm));
    // A getter may have answered otherwise the first time.
    return best === type ? value : builder.make(value, formOf(best));
  });
}

function keptOf(value: unknown, arm: Type): number {
  if (arm.kind !== "object" || !isObject(value)) return 0;
  return arm.indexes || !isData(arm) ? Infinity : countPresent(value, arm.members);
}
