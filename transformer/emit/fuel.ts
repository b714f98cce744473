import type { Type } from "../../runtime/core/type.js";
import { analyse, testedPartsOf } from "./reach.js";
import type { Reach } from "./reach.js";
import type { Scope } from "./scope.js";

/** Deeper than this, a value is likely to be cyclic or a long list. */
const DEEPEST = 64;
const FUEL = 100_000;
/** The fuel that each item of the longest array adds, so that the total stays linear in the value. */
const FUEL_PER_ITEM = 64;
/** The price of a check whose steps nobody counts. One check can pay it about `FUEL_PER_ITEM` times. */
const UNCOUNTED = 10_000_000;

const SPEND = `var n=0,m=0;function spend(c){if(c>m){n+=(c-m)*${FUEL_PER_ITEM};m=c}if((n-=c)<0)throw 0}`;

/**
 * Writes what keeps predicates linear on shared and cyclic values: they spend fuel, and throw when it runs out.
 * A shape also tallies its steps in `w`, so that a generic one that is given it can pay for them.
 */
export class Fuel {
  readonly reach: Reach;
  readonly #scope: Scope;
  #tallies = false;
  #isUncounted = false;

  constructor(types: Type[], scope: Scope) {
    this.reach = analyse(types, testedPartsOf);
    this.#scope = scope;
  }

  /** The field `steps` of the first type, once its test is written. */
  get fields(): string[] {
    return this.#isUncounted ? [] : [`steps:${this.#tallies ? "function(){return w}" : 0}`];
  }

  /** Makes a whole check of a test. */
  fill(type: Type, test: string): string {
    if (!this.reach.needsFuel(type)) return test;
    this.#scope.declare(SPEND);
    return `(n=${FUEL},m=0,${test})`;
  }

  /** What a type's function starts with. `d` is its depth. */
  enter(type: Type): string {
    return this.reach.isUnbounded(type) ? `if(d>${DEEPEST})throw 0;${this.charge(type, "1")}` : "";
  }

  /** The statements that pay for so many steps in a value of `type`. */
  charge(type: Type, steps: string): string {
    const spends = this.reach.needsFuel(type);
    if (spends) this.#scope.declare(SPEND);
    return `${this.#tally(type, steps)}${spends ? `spend(${steps});` : ""}`;
  }

  /** Notes that the interpreter is asked about a value of `type`. */
  loseCount(type: Type): void {
    this.#isUncounted ||= this.reach.isInFirst(type);
  }

  /** The body of an input's function: it runs the input's own test, and pays for what that took. */
  inputBody(input: Type): string {
    const self = this.#scope.at(input);
    const [test, steps] = [this.#scope.constant(`${self}.test`), this.#scope.constant(`${self}.steps`)];
    const counted = `c=${steps}();x=${test}(v);c=${steps}()-c>>>0`;
    const uncounted = `x=k.fits(v,${self});c=typeof v==="object"||typeof v==="function"?${UNCOUNTED}:0`;
    return `if(${steps}===0)return ${test}(v);var c;if(${steps}){${counted}}else{${uncounted}}${this.charge(input, "c")}return x`;
  }

  #tally(type: Type, steps: string): string {
    if (!this.reach.isInFirst(type)) return "";
    this.#tallies = true;
    this.#scope.declare("var w=0;");
    return `w=w+${steps}|0;`;
  }
}
