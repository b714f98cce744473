/**
 * One use, checked by quacks and by hand. Each file in `rows` exports a list of them as `rows`.
 * A side refuses an input by returning false, by throwing or by rejecting.
 */
export interface Row<Input = unknown> {
  name: string;
  /** An input that both sides take. */
  make(index: number): Input;
  /** An input that both sides refuse. */
  misuse: unknown;
  quacks(input: Input): unknown;
  hand(input: Input): unknown;
  /** Each result is awaited. */
  isAsync?: true;
}

export interface Echo<T> {
  echo(value: T): T;
}

export const source: Echo<unknown> = { echo: (value) => value };

/** One kind of type. `quacks` is `quacksLike`, and `view` is a view of `source`. */
export interface Kind extends Row {
  view: Echo<unknown>;
}

/** A kind's two rows: asked about, and as a method's argument and result. */
export function rowsOf(kind: Kind): Row[] {
  const { name, view, hand } = kind;
  const wrapper: Echo<unknown> = {
    echo(value) {
      if (!hand(value)) throw new TypeError("wrong argument");
      const result = source.echo(value);
      if (!hand(result)) throw new TypeError("wrong result");
      return result;
    },
  };
  return [
    { ...kind, name: `${name}: quacksLike` },
    { ...kind, name: `${name}: call`, quacks: (value) => view.echo(value), hand: (value) => wrapper.echo(value) },
  ];
}

export function isRecord(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === "object" && value !== null;
}
