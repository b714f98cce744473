import { attempt } from "../core/reflect.js";
import { get, isFunction } from "../core/values.js";

const BLANK = "about:blank";

function construct(name: string, ...args: unknown[]): object {
  const type = get(globalThis, name) ?? get(Intl, name) ?? get(get(globalThis, "WebAssembly") ?? {}, name);
  // Anything but a class makes this throw, which the caller takes for "not on this platform".
  return Reflect.construct(type as new (...args: unknown[]) => object, args);
}

function invoke(owner: unknown, method: string, ...args: unknown[]): unknown {
  const found = get(owner, method);
  return isFunction(found) ? Reflect.apply(found, owner, args) : undefined;
}

/** The built-ins that cannot be constructed from nothing. */
const MAKERS: [RegExp, (brand: string) => unknown][] = [
  [/^Date$/, () => new Date(0)],
  [/^Buffer$/, () => invoke(get(globalThis, "Buffer"), "alloc", 0)],
  [/^(URL|Request)$/, (brand) => construct(brand, BLANK)],
  [/^AbortSignal$/, () => get(construct("AbortController"), "signal")],
  [/^MessagePort$/, () => get(construct("MessageChannel"), "port1")],
  [/^File$/, (brand) => construct(brand, [], "")],
  [/^DataView$/, () => new DataView(new ArrayBuffer(0))],
  [/^WeakRef$/, (brand) => construct(brand, {})],
  [/^FinalizationRegistry$/, (brand) => construct(brand, () => undefined)],
  [/^AggregateError$/, (brand) => construct(brand, [])],
  [/^Locale$/, (brand) => construct(brand, "und")],
  [/Event$/, (brand) => construct(brand, "")],
  [/^(Node|(HTML\w*)?Element)$/, (brand) => invoke(get(globalThis, "document"), "createElement", tagNameOf(brand))],
];

function tagNameOf(brand: string): string {
  const word = brand.slice("HTML".length, -"Element".length).toLowerCase();
  const irregular: Record<string, string> = { anchor: "a", image: "img", paragraph: "p", heading: "h1" };
  return brand.startsWith("HTML") && word ? (irregular[word] ?? word) : "div";
}

/** The plainest instance of a global class, where this platform can make one. */
export function blankInstance(brand: string): unknown {
  const [, make = construct] = MAKERS.find(([pattern]) => pattern.test(brand)) ?? [];
  return attempt(() => make(brand), undefined);
}
