import { kindOf } from "../../core/received.js";
import { isFunction, isObject } from "../../core/values.js";
import { quote } from "../../core/print.js";
import { thrownAt } from "../../core/errors.js";
import { seedFrom } from "../arbitrary/seed.js";

/**
 * How a mock is made. Its nested mocks are made in the same way.
 *
 * @example
 * mock<Store>({}, { spy: vi.fn, missing: "throw" });
 */
export interface MockOptions {
  /** The test runner's own: `vi.fn`, `jest.fn`, node:test's `mock.fn`, `sinon.spy`. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each runner's generic signature has to be assignable
  spy?: (implementation: (...args: any[]) => any) => (...args: any[]) => any;
  /** What a member that was not given does. The default is "neutral". */
  missing?: "neutral" | "throw" | "sample";
  /** Makes the values of `missing: "sample"` the same in each run. */
  seed?: number;
}

export interface Settings {
  spy: MockOptions["spy"];
  missing: NonNullable<MockOptions["missing"]>;
  seed: number;
}

const POLICIES: unknown[] = ["neutral", "throw", "sample"];

export function settingsFrom(options: MockOptions | undefined, entry: unknown): Settings {
  const refuse = (subject: string, wanted: string, value: unknown): never => {
    const received = typeof value === "string" ? quote(value) : kindOf(value);
    throw thrownAt(entry, new TypeError(`${subject} must be ${wanted}, and is ${received}.`));
  };
  if (options !== undefined && (!isObject(options) || isFunction(options)))
    refuse("The second argument of mock", "an object, such as { spy: vi.fn }", options);
  const { spy, missing = "neutral", seed } = options ?? {};
  if (spy !== undefined && !isFunction(spy)) refuse("The option spy", "a function, such as vi.fn", spy);
  if (!POLICIES.includes(missing)) refuse("The option missing", '"neutral", "throw" or "sample"', missing);
  return { spy, missing, seed: seedFrom(seed, entry) };
}
