// What the checks of constraints and the values that are made for them have to agree on.

/** The formats that JSON Schema defines. Any other is exported, and not checked. */
const CHECKED_FORMATS = [
  "email",
  "uri",
  "uuid",
  "date",
  "date-time",
  "ipv4",
  "ipv6",
  "time",
  "duration",
  "hostname",
  "idn-hostname",
  "idn-email",
  "uri-reference",
  "iri",
  "iri-reference",
  "uri-template",
  "json-pointer",
  "relative-json-pointer",
  "regex",
] as const;

export type CheckedFormat = (typeof CHECKED_FORMATS)[number];

export function isCheckedFormat(name: string | undefined): name is CheckedFormat {
  return CHECKED_FORMATS.some((format) => format === name);
}

/** A constraint as its tag is written: `@maximum 5`. */
export function printConstraint(name: string, value: unknown): string {
  return value === true ? `@${name}` : `@${name} ${String(value)}`;
}

/** `digits` times ten to the `power`. In doubles, three times 0.1 would not be 0.3. */
export interface Decimal {
  digits: bigint;
  power: number;
}

/** The shortest decimal that gives a number, which is how it was written. */
export function decimal(value: number): Decimal {
  const [mantissa = "", exponent] = value.toExponential().split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), power: Number(exponent) - fraction.length };
}
