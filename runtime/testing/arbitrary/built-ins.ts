import { boolean, constant, constantFrom, integer, oneof, tuple } from "fast-check";
import type { Arbitrary } from "fast-check";
import { blankInstance } from "../../adapt/built-ins.js";
import { attempt, hasBrand } from "../../core/reflect.js";
import { get } from "../../core/values.js";
import type { Callable } from "../../core/values.js";
import type { ObjectType, Type } from "../../core/type.js";
import type { Maker } from "./maker.js";
import { built, list, plain } from "./recipe.js";
import type { Recipe } from "./recipe.js";
import { lists, strings } from "./sized.js";

const UNKNOWN: Type = { kind: "unknown" };
const YEAR_2100 = 4_102_444_800_000;
const URLS = ["https://example.invalid/", "http://example.invalid:8080/a/b?c=1#d", "file:///a%20b", "about:blank"];

/** `new Name(...parts)`, for a global class. */
function instance(name: string, ...parts: Recipe[]): Recipe {
  return built(
    parts,
    (args) => Reflect.construct(get(globalThis, name) as Callable, args) as unknown,
    (codes) => `new ${name}(${codes.join(", ")})`,
  );
}

/** `Name.method(...parts)`. */
function product(name: string, method: string, ...parts: Recipe[]): Recipe {
  const owner = get(globalThis, name);
  return built(
    parts,
    (args) => Reflect.apply(get(owner, method) as Callable, owner, args),
    (codes) => `${name}.${method}(${codes.join(", ")})`,
  );
}

/** Instances of a global class, where this platform can make them. */
export function instances(maker: Maker, type: ObjectType, brand: string): Arbitrary<Recipe> | undefined {
  const [first = UNKNOWN, second = UNKNOWN] = type.of ?? [];
  const from = (source: Arbitrary<Recipe>): Arbitrary<Recipe> => source.map((part) => instance(brand, part));
  const bytes = (convert: (byte: number) => unknown = Number): Arbitrary<Recipe> =>
    lists(maker, integer({ min: 0, max: 255 }).map(convert).map(plain)).map(list);
  const text = strings(maker).map(plain);
  const buffers = bytes().map((items) =>
    built(
      [instance("Uint8Array", items)],
      ([view]) => get(view, "buffer"),
      (codes) => `${codes.join()}.buffer`,
    ),
  );
  // An open port would keep the process alive.
  if (brand === "MessagePort" && maker.options.isCareful) return undefined;
  if (!blankInstance(brand)) return undefined;
  switch (brand) {
    case "Map":
      return from(lists(maker, tuple(maker.of(first, ".keys"), maker.of(second, ".values")).map(list)).map(list));
    case "Set":
      return from(lists(maker, maker.of(first, ".values")).map(list));
    case "Date": {
      const times = [constant(0), integer({ min: 0, max: YEAR_2100 }), integer({ min: -YEAR_2100, max: YEAR_2100 })];
      return from(oneof({ withCrossShrink: true }, ...times).map(plain));
    }
    case "RegExp":
      return tuple(constantFrom("a", ".", "^$", "\\d+", "(a)|(b)", "\\s"), constantFrom("", "g", "i")).map((args) =>
        instance(brand, ...args.map(plain)),
      );
    case "URL":
      return from(constantFrom(...URLS).map(plain));
    case "URLSearchParams":
      return from(text);
    case "Buffer":
      return bytes().map((items) => product(brand, "from", items));
    case "ArrayBuffer":
      return buffers;
    case "DataView":
      return from(buffers);
    case "Blob":
      return from(lists(maker, text).map(list));
    case "AbortSignal":
      return boolean().map((isAborted) => (isAborted ? product(brand, "abort") : LIVE_SIGNAL));
  }
  if (/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/.test(brand))
    return from(bytes(/^Big/.test(brand) ? BigInt : Number));
  if (/^(Eval|Range|Reference|Syntax|Type|URI)?Error$/.test(brand)) return from(text);
  // What a `WeakRef` or a stream holds is not known, and code must be able to make the same.
  const isBare = !type.holds && attempt(() => hasBrand(instance(brand).make({}), brand), false);
  if (isBare || /^Weak(Map|Set)$/.test(brand)) return constant(instance(brand));
  return maker.options.isCareful ? undefined : constant({ ...instance(brand), make: () => blankInstance(brand) });
}

const LIVE_SIGNAL = built(
  [instance("AbortController")],
  ([controller]) => get(controller, "signal"),
  (codes) => `${codes.join()}.signal`,
);

export function promises(maker: Maker, { of: [content = UNKNOWN] = [] }: ObjectType): Arbitrary<Recipe> {
  const pending = built(
    [],
    () => new Promise(() => undefined),
    () => "new Promise(() => {})",
  );
  return content.kind === "never"
    ? constant(pending)
    : maker.of(content).map((value) => product("Promise", "resolve", value));
}

export function isAsyncIterator({ name = "", sample = [], members }: ObjectType): boolean {
  return name.startsWith("Async") || [...sample, ...members.map(({ key }) => key)].includes(Symbol.asyncIterator);
}

function* yieldAll(items: unknown[], last: unknown): Generator {
  yield* items;
  return last;
}

// eslint-disable-next-line @typescript-eslint/require-await -- the items are at hand
async function* yieldAllLater(items: unknown[], last: unknown): AsyncGenerator {
  yield* items;
  return last;
}

export function iterators(maker: Maker, type: ObjectType): Arbitrary<Recipe> {
  const items = lists(maker, maker.of(type.of?.[0] ?? UNKNOWN, "[]")).map(list);
  // An iterable may be gone through twice.
  if (type.name === "Iterable") return items;
  const isAsync = isAsyncIterator(type);
  const last = type.returns && type.returns.kind !== "never" ? type.returns : ({ kind: "undefined" } as const);
  return tuple(items, maker.of(last, ".return")).map((parts) =>
    built(
      parts,
      ([all, end]) => (isAsync ? yieldAllLater : yieldAll)(all as unknown[], end),
      ([all, end]) => `(${isAsync ? "async " : ""}function* () { yield* ${all}; return ${end}; })()`,
    ),
  );
}
