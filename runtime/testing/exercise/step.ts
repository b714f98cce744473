import type { Value } from "fast-check";
import { isFunction, peek } from "../../core/values.js";
import type { Element } from "../../core/type.js";
import { printAccess } from "../arbitrary/recipe.js";
import type { Recipe, Scene } from "../arbitrary/recipe.js";
import type { Move } from "./moves.js";
import { SUBJECT } from "./seen-values.js";
import type { Place } from "./seen-values.js";

/** One line of a run. It names values by the steps that left them, so it can be run again without other steps. */
export interface Step {
  id: string;
  move: Move;
  /** Of the signature that the arguments were made for. */
  parameters: Element[];
  args: Value<Recipe[]>;
}

/** A step as it went. */
export interface Taken {
  step: Step;
  isAwaited?: boolean;
  hasThrown?: boolean;
  /** How many items were asked for. */
  items?: number;
}

/** The id under which a step leaves one of its arguments. */
export function argumentId({ id }: Step, position: number): string {
  return `${id}/${position}`;
}

export function printPlace({ root, keys }: Place, scene: Scene): string {
  return (scene.earlier?.nameOf(root) ?? root) + keys.map(printAccess).join("");
}

/** A line of JavaScript for each step. A value gets a name only if a later line uses it. */
export function printSteps(taken: Taken[], scene: Scene, subject: string, awaitedLast?: Step): string[] {
  const used = new Set<string>();
  const printAll = (nameOf: (id: string) => string): string[] => {
    const named = { ...scene, earlier: { valueOf: () => undefined, nameOf } };
    const lines = taken.map((each) => printStep(each, named, (id) => (used.has(id) ? nameOf(id) : undefined)));
    return awaitedLast ? [...lines, `await ${nameOf(awaitedLast.id)}`] : lines;
  };
  printAll((id) => (used.add(id), id));
  const names = new Map([[SUBJECT, subject]]);
  return printAll((id) => {
    const stem = id.includes("/") ? "argument" : "result";
    const count = [...names.values()].filter((name) => name.startsWith(stem)).length;
    if (!names.has(id)) names.set(id, count ? `${stem}${count + 1}` : stem);
    return names.get(id) ?? id;
  });
}

function printStep(
  { step, isAwaited, hasThrown, items }: Taken,
  scene: Scene,
  declare: (id: string) => string | undefined,
): string {
  const { kind, target, member } = step.move;
  const owner = printPlace(target.place, scene);
  const guarded = (code: string): string => (hasThrown ? `try { ${code} } catch {}` : code);
  if (kind === "iterate") return guarded(printLoop(owner, target.value, items ?? 1, declare(step.id)));
  let before = "";
  const args = step.args.value.map((recipe, position) => {
    const name = declare(argumentId(step, position));
    if (name) before += `const ${name} = ${recipe.print(scene)}; `;
    return name ?? recipe.print(scene);
  });
  const callee = owner + (member ? printAccess(member.key) : "");
  const use =
    kind === "call" || kind === "new" ? `${kind === "new" ? "new " : ""}${callee}(${args.join(", ")})` : callee;
  const name = declare(step.id);
  return before + guarded(`${name ? `const ${name} = ` : ""}${isAwaited ? "await " : ""}${use}`);
}

function printLoop(code: string, source: unknown, count: number, name = "items"): string {
  const has = (key: symbol): boolean => isFunction(peek(source, key));
  const isSync = has(Symbol.iterator) && !has(Symbol.asyncIterator);
  const iterable = isSync || has(Symbol.asyncIterator) ? code : `{ [Symbol.asyncIterator]: () => ${code} }`;
  const loop = `for ${isSync ? "" : "await "}(const item of ${iterable}) if (${name}.push(item) === ${count}) break`;
  return `${name === "items" ? "var" : "const"} ${name} = []; ${loop}`;
}
