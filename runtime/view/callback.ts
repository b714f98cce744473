import { markOf, setMark } from "../check/marks.js";
import { get } from "../check/values.js";
import type { Callable } from "../check/values.js";
import type { Compiled } from "../descriptor/type.js";
import { call } from "./call.js";
import type { Provenance } from "./cross.js";
import { loansOf } from "./loans.js";
import { checkResult } from "./result.js";
import type { Site } from "./state.js";

/** What stands in for a function that has crossed a view. It is also the stand-in's mark. */
interface Loan extends Provenance {
  /** The function itself, if it crossed as a mere value. */
  standIn: object;
  site?: Site;
  /** The fast path, for as long as the function is held to just one type. */
  compiled?: Compiled | undefined;
}

/** Whether a value is the stand-in that an implementation was given for something of the caller's. */
export function isLent(value: unknown): boolean {
  const mark: Provenance | undefined = markOf(value);
  return mark?.borrower !== undefined;
}

function accepts<Value>(test: ((value: Value) => boolean) | undefined, value: Value): boolean {
  try {
    return !!test?.(value);
  } catch {
    return false;
  }
}

function readThrough(original: Callable, key: string | symbol): unknown {
  const value = get(original, key);
  // Node's emitters know a wrapper by its `listener`, so `off(f)` on the original finds it too.
  if (key === "listener") return value ?? original;
  // A Proxy has no source text.
  return value === get(Function.prototype, "toString") ? () => Function.prototype.toString.call(original) : value;
}

/** A Proxy keeps everything else that a function has: `name`, `length`, properties, `new`. */
export function wrapFunction(site: Site, original: Callable, borrower?: object, compiled?: Compiled): Loan {
  function apply(_target: Callable, receiver: unknown, args: unknown[]): unknown {
    const fast = loan.compiled;
    if (!accepts(fast?.takes, args) || site.state.options?.deep || args.includes(site.state.original)) {
      return call(site, original, receiver, args);
    }
    const result = Reflect.apply(original, receiver, args);
    return accepts(fast?.gives, result) ? result : checkResult(site, site.signatures, result);
  }
  const standIn = new Proxy(original, { apply, get: readThrough });
  const loan: Loan = { original, source: original, options: site.state.options, borrower, standIn, site, compiled };
  site.entry = apply;
  setMark(standIn, loan);
  return loan;
}

/**
 * The one stand-in that `borrower` ever gets for a callback. A function that first arrived as a
 * mere value stays itself, or `off` would not find what `on` stored.
 */
export function lendFunction(site: Site, callback: Callable, borrower: object, compiled: Compiled): object {
  const loans = loansOf<Loan>(callback);
  const { signatures } = site;
  // A view of a view passes on the stand-in that the outer one made.
  let loan = loans.get(borrower) ?? ownLoan(callback, borrower);
  if (!loan) {
    loan = signatures.length
      ? wrapFunction(site, callback, borrower, compiled)
      : { original: callback, standIn: callback };
    loans.set(borrower, loan);
  } else if (loan.site && signatures.length) {
    const first = loan.site;
    if (first.signatures !== signatures) {
      first.signatures = [...new Set([...first.signatures, ...signatures])];
      loan.compiled = undefined;
    }
    // Errors name the place where it was last passed.
    first.state = site.state;
    first.member = site.member;
    first.path = site.path;
  }
  return loan.standIn;
}

function ownLoan(value: object, borrower: object): Loan | undefined {
  const mark: Provenance | undefined = markOf(value);
  // What was lent and is a function has a loan for its mark.
  return mark?.borrower === borrower ? (mark as Loan) : undefined;
}
