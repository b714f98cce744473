import type { Descriptor } from "../../runtime/core/format.js";
import { link } from "../../runtime/core/link.js";
import { armsOf, isPromise } from "../../runtime/core/queries.js";
import type { Type } from "../../runtime/core/type.js";
import type { Scope } from "./scope.js";

// A shape that a generic function was given is known only at run time.

const standIns = new WeakSet<Type>();

/**
 * Links a table with a stand-in for each input: a library's object type, of which nothing is known. What is emitted
 * for that holds for any type, but for those that `isPlainInput` rules out.
 */
export function linkOpen(descriptor: Descriptor): Type[] {
  const count = descriptor.reduce((most, node) => (node.kind === "input" ? Math.max(most, node.index + 1) : most), 0);
  const inputs = Array.from({ length: count }, (): Type => ({ kind: "object", members: [], sample: [] }));
  for (const input of inputs) standIns.add(input);
  return link(descriptor, inputs);
}

export function isInput(type: Type): boolean {
  return standIns.has(type);
}

/** Whether an input may decide what a type is: a function, say, or `undefined`. */
export function restsOnInput(type: Type): boolean {
  return armsOf(type).some((arm) => isInput(arm) || (arm.kind === "intersection" && arm.of.some(restsOnInput)));
}

/** Whether checking a value is all that a call has to do about an input, as it is not for a promise or a function. */
const IS_PLAIN_INPUT =
  'function isPlainInput(y){return y.kind==="union"||y.kind==="intersection"?y.of.every(isPlainInput):' +
  '!(y.calls||y.constructs||y.awaited||y.holds==="promise"||y.kind==="void")}';

/** A name for whether the inputs among `types` are all mere data. Nothing, if there are none. */
export function testPlainInputs(types: Type[], scope: Scope): string | undefined {
  const tests = types.filter(isInput).map((input) => {
    // A promise of anything is passed as it is.
    const isPromised = types.some((type) => type.kind === "object" && isPromise(type) && type.of?.[0] === input);
    const self = scope.at(input);
    return `isPlainInput(${self})${isPromised ? `&&!/any|unknown/.test(${self}.kind)` : ""}`;
  });
  if (!tests.length) return undefined;
  scope.declare(IS_PLAIN_INPUT);
  return scope.constant(tests.join("&&"));
}

/**
 * The body of the helper `name`, which makes `shape` once for each list of inputs. The two that it
 * last looked up are kept at hand. A wrong input may be a primitive, and is left for the runtime to name.
 */
export function emitInstances(name: string, inputs: string[], shape: string): string {
  const isSame = inputs.map((input, at) => `s.inputs[${at}]===${input}`).join("&&");
  const steps = inputs.map((input, at) => {
    const made = at < inputs.length - 1 ? "new g.WeakMap()" : shape;
    return `m=s;if(!(s=m.get(${input})))m.set(g.Object(${input}),s=${made});`;
  });
  return (
    `var s;if((s=${name}.last)&&${isSame}||(s=${name}.before)&&${isSame})return s;` +
    `var g=globalThis,m;s=${name}.all||(${name}.all=new g.WeakMap());${steps.join("")}` +
    `${name}.before=${name}.last;return ${name}.last=s`
  );
}
