import { RegExpParser } from "@eslint-community/regexpp";
import type { AST } from "@eslint-community/regexpp";

/** Up to this length, reading a text's characters is quicker than starting the engine of regular expressions. */
const SHORT = 12;
const ASCII = 128;

/**
 * For a pattern such as `^[a-z]+\d*$`, the body of a function that is true for most short texts `v` that match, and
 * for none that does not. Each run takes all the characters that it can, so a no proves nothing.
 */
export function shortMatchBody(pattern: string): string | undefined {
  const [first, ...inner] = elementsOf(pattern);
  const last = inner.pop();
  const runs = inner.map(emitRun);
  if (first?.raw !== "^" || last?.raw !== "$" || runs.length > SHORT || runs.includes(undefined)) return undefined;
  return `var i=0,z=v.length,a,c;if(z>${SHORT})return false;${runs.join("")}return i===z`;
}

function elementsOf(pattern: string): AST.Element[] {
  try {
    const [only, second] = new RegExpParser().parsePattern(pattern, 0, pattern.length, { unicode: true }).alternatives;
    return only && !second ? only.elements : [];
  } catch {
    // The engine may know syntax that the parser does not.
    return [];
  }
}

/** Statements that move `i` past a run of one kind of character. */
function emitRun(part: AST.Element): string | undefined {
  const { element, min, max } = part.type === "Quantifier" ? part : { element: part, min: 1, max: 1 };
  if (!element.type.startsWith("Character") || min > SHORT) return undefined;
  const hasRoom = max < SHORT ? `&&i<a+${max}` : "";
  const isEnough = min ? `if(i<a+${min})return false;` : "";
  return `for(a=i;i<z${hasRoom}&&(c=v.charCodeAt(i),${testCode(element.raw)});)i++;${isEnough}`;
}

/** Whether `c` is the code of an ASCII character that the pattern of one character takes. */
function testCode(character: string): string {
  const expression = new RegExp(character, "u");
  const takes = (code: number): boolean => code < ASCII && expression.test(String.fromCharCode(code));
  const ranges: string[] = [];
  for (let code = 0; code < ASCII; code++) {
    if (!takes(code)) continue;
    const from = code;
    while (takes(code + 1)) code++;
    ranges.unshift(from === code ? `c===${code}` : `c>=${from}&&c<=${code}`);
  }
  return ranges.join("||") || "false";
}
