import { markOf, setMark } from "../check/marks.js";
import { isObject } from "../check/values.js";
import type { Callable } from "../check/values.js";
import { call } from "./call.js";
import type { Provenance } from "./cross.js";
import type { Site } from "./state.js";

type Loans = WeakMap<object, object[]>;

const LOANS = /* @__PURE__ */ Symbol.for("quacks.loans");

// On `globalThis`, so that `on` through one build and `off` through the other agree.
const shared = globalThis as { [LOANS]?: WeakMap<object, Loans> };

/** What an original object has been given in place of each callback or argument. */
export function loansTo(borrower: unknown): Loans {
  const all = (shared[LOANS] ??= new WeakMap());
  const key = isObject(borrower) ? borrower : all;
  let loans = all.get(key);
  if (!loans) all.set(key, (loans = new WeakMap()));
  return loans;
}

/** Whether a value is the stand-in that an implementation was given for something of the caller's. */
export function isLent(value: unknown): boolean {
  const mark: Provenance | undefined = markOf(value);
  return mark?.borrower !== undefined;
}

interface WrapperMark extends Provenance {
  site?: Site;
}

/** A Proxy keeps everything else that a function has: `name`, `length`, properties, `new`. */
export function wrapFunction(site: Site, original: Callable, borrower?: unknown): object {
  const apply = (target: Callable, receiver: unknown, args: unknown[]): unknown => call(site, target, receiver, args);
  const wrapper = new Proxy(original, { apply });
  const mark: WrapperMark = { original, source: original, options: site.state.options, borrower, site };
  site.entry = apply;
  setMark(wrapper, mark);
  return wrapper;
}

/**
 * The one stand-in that `borrower` ever gets for a callback. A function that first arrived as a
 * mere value stays itself, or `off` would not find what `on` stored.
 */
export function lendFunction(site: Site, callback: Callable, borrower: unknown): object {
  const loans = loansTo(borrower);
  const passedOn: Provenance | undefined = markOf(callback);
  const known = passedOn?.borrower === borrower ? callback : loans.get(callback)?.[0];
  if (!known) {
    const standIn = site.signatures.length ? wrapFunction(site, callback, borrower) : callback;
    loans.set(callback, [standIn]);
    return standIn;
  }
  const mark: WrapperMark | undefined = markOf(known);
  const first = mark?.borrower === borrower && mark?.site;
  if (first) {
    const added = site.signatures.filter((signature) => !first.signatures.includes(signature));
    if (added.length) first.signatures = [...first.signatures, ...added];
    if (site.signatures.length) Object.assign(first, { state: site.state, member: site.member, path: site.path });
  }
  return known;
}
