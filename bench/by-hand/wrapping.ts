// What the wrappers that are written by hand have in common.

export function fail(): never {
  throw new TypeError("wrong");
}

export const number = (value: unknown): number => (typeof value === "number" ? value : fail());

/** A number, as far as the compiler knows: each misuse is a string. */
export const counting = { make: (index: number): number => index, misuse: "1" };

export interface Adder {
  add(a: number, b: number): number;
}

export class Sums implements Adder {
  add(a: number, b: number): number {
    return a + b;
  }
}

export function wrapAdder(source: Adder): Adder {
  return { add: (a, b) => number(source.add(number(a), number(b))) };
}

/** One stand-in for each object, so that `===` and `off(f)` work. */
export function once<Value extends object>(wrap: (value: Value) => Value): (value: Value) => Value {
  const made = new WeakMap<Value, Value>();
  return (value) => {
    let wrapper = made.get(value);
    if (!wrapper) made.set(value, (wrapper = wrap(value)));
    return wrapper;
  };
}

/** Eight of a kind, so that the engine cannot compile for just one. */
export function eight<Value>(make: () => Value): Value[] {
  return Array.from({ length: 8 }, make);
}
