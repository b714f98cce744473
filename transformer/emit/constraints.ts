import type { Constraints } from "../../runtime/core/format.js";
import type { Type } from "../../runtime/core/type.js";
import { decimal, isCheckedFormat, printConstraint } from "../../runtime/core/constraints.js";
import { FORMATS } from "./constraint-formats.js";
import { LENGTH, MULTIPLE, UNIQUE } from "./constraint-helpers.js";
import type { Routine } from "./constraint-helpers.js";
import { literal } from "./literal.js";
import { shortMatchBody } from "./short-match.js";

/** One constraint, as a tag spells it, and the test that a value meets it. */
interface Rule {
  name: string;
  test: string;
}

/** A routine, and all that it calls. */
export function routinesOf(routine: Routine): Routine[] {
  return [...new Set([routine, ...routine.needs.flatMap(routinesOf)])];
}

/** Writes the checks of constraints. They travel with a shape, so that the runtime holds none of them. */
export class ConstraintChecks {
  readonly #routines = new Set<Routine>();
  readonly #patterns = new Map<string, string>();
  readonly #shortMatches = new Set<string>();

  readonly #declareRoutine: ((routine: Routine) => string) | undefined;

  /** @param declareRoutine Declares a routine whose text is elsewhere. */
  constructor(declareRoutine?: (routine: Routine) => string) {
    this.#declareRoutine = declareRoutine;
  }

  /** The declarations that the expressions handed out so far need. */
  get declarations(): string {
    const patterns = [...this.#patterns].map(
      ([text, name]) => `const ${name}=new globalThis.RegExp(${literal(text)},"u");`,
    );
    const used = [...this.#routines];
    const routines = this.#declareRoutine
      ? used.map(this.#declareRoutine)
      : [...new Set(used.flatMap(routinesOf))].map(({ text }) => text);
    return [...patterns, ...this.#shortMatches, ...routines].join("");
  }

  /** The conditions for the variable `v`, which holds a value of the type's kind. */
  tests(type: Type, v: string): string[] {
    return this.#rules(type, v, true).map(({ test }) => test);
  }

  /** The function `breaks` of a type that has constraints. It passes a value of another kind. */
  breaks(type: Type): string {
    const kind = type.kind === "literal" ? typeof type.values[0] : /number|bits/.test(type.kind) ? "number" : "string";
    const guard = /array|tuple/.test(type.kind) ? "globalThis.Array.isArray(v)" : `typeof v==="${kind}"`;
    const steps = this.#rules(type, "v", false).map(({ name, test }) => `if(!${test})return ${literal(name)};`);
    return `function(v){if(${guard}){${steps.join("")}}}`;
  }

  #rules({ constraints = [] }: Type, v: string, isFast: boolean): Rule[] {
    const rules = constraints.flatMap((each) =>
      // Its keys are the format's own.
      (Object.keys(each) as (keyof Constraints)[]).map((key) => ({
        name: printConstraint(key, each[key]),
        test: `(${this.#test(key, each, v, isFast)})`,
        isCostly: /pattern|format|unique/.test(key),
      })),
    );
    // A limit on length then shields a pattern from long texts, whichever comment it is in.
    return rules.sort((a, b) => Number(a.isCostly) - Number(b.isCostly));
  }

  #test(key: keyof Constraints, all: Constraints, v: string, isFast: boolean): string {
    const operand = literal(all[key]);
    switch (key) {
      case "minimum":
        return `${v}>=${operand}`;
      case "maximum":
        return `${v}<=${operand}`;
      case "exclusiveMinimum":
        return `${v}>${operand}`;
      case "exclusiveMaximum":
        return `${v}<${operand}`;
      case "multipleOf":
        return this.#multiple(all.multipleOf ?? 1, v);
      case "integer":
        return `${v}%1===0`;
      // A code point takes one or two units, so most texts need no counting.
      case "minLength":
        return `${v}.length>=2*${operand}-1||${this.#call(LENGTH, v)}>=${operand}`;
      case "maxLength":
        return `${v}.length<=${operand}||${v}.length<=2*${operand}&&${this.#call(LENGTH, v)}<=${operand}`;
      case "pattern":
        return this.#match(all.pattern ?? "", v, isFast);
      case "format":
        return isCheckedFormat(all.format) ? this.#call(FORMATS[all.format], v) : "true";
      case "minItems":
        return `${v}.length>=${operand}`;
      case "maxItems":
        return `${v}.length<=${operand}`;
      case "uniqueItems":
        return this.#call(UNIQUE, v);
    }
  }

  #multiple(step: number, v: string): string {
    const { digits, power } = decimal(step);
    const exact = `${v}%${literal(step)}===0`;
    const byDecimals = this.#call(
      MULTIPLE,
      `${v},"${digits}",${power},${power < 0 && power >= -22 ? `1e${-power}` : 0}`,
    );
    // Up to the largest safe integer, the remainder by a whole step is all that there is to know.
    return power < 0 ? `${byDecimals}||${exact}` : `${exact}||(${v}>9e15||${v}< -9e15)&&${byDecimals}`;
  }

  #match(pattern: string, v: string, isFast: boolean): string {
    const name = this.#patterns.get(pattern) ?? `pattern${this.#patterns.size}`;
    this.#patterns.set(pattern, name);
    const body = isFast && shortMatchBody(pattern);
    if (!body) return `${name}.test(${v})`;
    this.#shortMatches.add(`function ${name}Short(v){${body}}`);
    return `${name}Short(${v})||${name}.test(${v})`;
  }

  #call(routine: Routine, v: string): string {
    this.#routines.add(routine);
    return `${routine.name}(${v})`;
  }
}
