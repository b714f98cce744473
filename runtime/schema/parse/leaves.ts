import { shallowVerdict } from "../../core/fits.js";
import { attempt, hasBrand } from "../../core/reflect.js";
import type { ObjectType, Type } from "../../core/type.js";
import { timeOf } from "./dates.js";
import { asItIs, formFrom } from "./form.js";
import type { Form, ParseOptions } from "./form.js";

// The forms of the types that have no parts: primitives, `Date` and `URL`.

/** Gives the value that a text stands for, or `undefined`. */
type Reader = (text: string) => unknown;

const readNumber: Reader = (text) => (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined);
const readBoolean: Reader = (text) =>
  /^(true|1|on)$/i.test(text) ? true : /^(false|0|off)$/i.test(text) ? false : undefined;
const readBigint: Reader = (text) => (/^-?\d+$/.test(text) ? BigInt(text) : undefined);

function readersFor({ kind }: Type, from: ParseOptions["from"]): Reader[] {
  if (kind === "bigint" || kind === "bigintLiteral") return [readBigint];
  if (from !== "text") return [];
  if (kind === "literal") return [readNumber, readBoolean];
  return kind === "boolean" ? [readBoolean] : kind === "number" || kind === "bits" ? [readNumber] : [];
}

export function scalarForm(type: Type, { from }: ParseOptions): Form {
  const readers = readersFor(type, from);
  if (!from || !(readers.length || type.kind === "number")) return asItIs(type);
  const unconstrained = { ...type, breaks: undefined };
  const isOfKind = (value: unknown): boolean =>
    !!shallowVerdict(value, unconstrained) && (typeof value !== "number" || Number.isFinite(value));
  const build = (value: unknown): unknown =>
    typeof value !== "string" || isOfKind(value)
      ? value
      : (readers.map((read) => read(value)).find((each) => each !== undefined && isOfKind(each)) ?? value);
  return {
    ...type,
    test: undefined,
    build,
    shallowVerdict: (value) => isOfKind(build(value)),
    breaks: type.breaks && ((value) => type.breaks?.(build(value))),
  };
}

/** The time of a `Date` of any realm, or of its text. It is `NaN` for anything else. */
function timeIn(value: unknown): number {
  return typeof value === "string" ? timeOf(value) : attempt(() => Date.prototype.getTime.call(value), NaN);
}

/** The part of the web's `URL` that is used. The runtime is declared without those types. */
const web = globalThis as unknown as { URL: new (text: string) => object };

function urlIn(value: unknown): object | undefined {
  return typeof value === "string" || hasBrand(value, "URL")
    ? attempt(() => new web.URL(String(value)), undefined)
    : undefined;
}

/** The form of a built-in that is written as text. Its name is for an API's client, who knows nothing of the class. */
export function textForm(type: ObjectType): Form | undefined {
  const named = (name: string, fits: (value: unknown) => boolean, build: Form["build"]): Form =>
    formFrom(type, { kind: "object", members: [], name, shallowVerdict: fits }, build);
  if (type.brand === "URL") return named("an absolute URL", (value) => !!urlIn(value), urlIn);
  if (type.brand !== "Date") return undefined;
  const name = 'a date and time such as "2027-01-02T03:04:05Z"';
  return named(
    name,
    (value) => !Number.isNaN(timeIn(value)),
    (value) => new Date(timeIn(value)),
  );
}
