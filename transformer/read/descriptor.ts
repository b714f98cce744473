import type { Descriptor } from "../../runtime/core/format.js";
import type { Port } from "../compiler/port.js";
import { Unreadable } from "./problems.js";
import { Reader, TooManyExpansions } from "./reader.js";
import type { Allowance, Surroundings } from "./reader.js";
import { readType } from "./types.js";

/** A type that expands in many directions gets less room, so that it is cut rather than refused. */
const ALLOWANCES: Allowance[] = [
  { growth: 3, repeats: 24 },
  { growth: 1, repeats: 3 },
  { growth: 0, repeats: 1 },
];

/** The descriptor of whatever `start` puts in a reader. */
export function readDescriptor(
  port: Port,
  surroundings: Surroundings | undefined,
  start: (reader: Reader) => number,
  read = readType,
): Descriptor {
  for (const allowance of ALLOWANCES) {
    try {
      const reader = new Reader(port, surroundings, allowance, read);
      return reader.finish(start(reader));
    } catch (error) {
      if (!(error instanceof TooManyExpansions)) throw error;
    }
  }
  throw new Unreadable("tooLarge");
}
