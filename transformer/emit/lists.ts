import type { Element } from "../../runtime/core/type.js";
import { RUNTIME } from "./helpers.js";
import { SHORT_LIST } from "./reach.js";
import { loop, testPart } from "./writer.js";
import type { Writer } from "./writer.js";

/** A generic function's `[...T]` is left to the interpreter. */
export function isSpelledOutList(elements: Element[]): boolean {
  const rests = elements.filter(({ rest }) => rest);
  return rests.length < 2 && rests.every(({ type }) => type.kind === "array");
}

/** Emitted calls number their arguments from the front, so nothing may follow a rest parameter. */
export function areSpelledOutParameters(parameters: Element[]): boolean {
  return isSpelledOutList(parameters) && !parameters.slice(0, -1).some(({ rest }) => rest);
}

/** The body of the predicate of an array or a tuple. */
export function listBody(elements: Element[], writer: Writer): string {
  const at = elements.findIndex(({ rest }) => rest);
  const list = elements[at]?.type;
  const [before, after] = list ? [elements.slice(0, at), elements.slice(at + 1)] : [elements, []];
  const least = [...before, ...after].filter(({ optional }) => !optional).length;
  const conditions = [
    writer.scope.isArray("v"),
    ...(least ? [`v.length>=${least}`] : []),
    ...(list ? [] : [`v.length<=${before.length}`]),
    ...before.map((element, index) => testPart(element, `v[${index}]`, writer)),
    ...after.map((element, index) => testPart(element, `v[v.length-${after.length - index}]`, writer)),
  ];
  if (list?.kind === "array" && elements.length === 1 && writer.remembersLists) {
    const loop = `for(var i=v.length>${SHORT_LIST}?${RUNTIME}.firstItem(v):0;i<v.length;i++)`;
    return `if(!${conditions.join()})return false;${loop}if(!${testPart(list, "v[i]", writer)})return false;return ${RUNTIME}.noteItems(v)`;
  }
  const end = after.length ? `v.length-${after.length}` : "v.length";
  const items = list?.kind === "array" ? loop(before.length, end, testPart(list, "v[i]", writer), writer) : "";
  return `if(!(${conditions.join("&&")}))return false;${items}return true`;
}
