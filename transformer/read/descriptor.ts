import type { Descriptor, StoredNode } from "../../runtime/core/format.js";
import type { CompilerType, Port } from "../compiler/port.js";
import { canonicalTable } from "./canonical.js";
import type { Table } from "./canonical.js";
import { readOutline } from "./outline.js";
import { Unreadable } from "./problems.js";
import { Reader, TooManyExpansions } from "./reader.js";
import type { Allowance, Place, Surroundings } from "./reader.js";
import { readType } from "./types.js";

const MOST_ROOM: Allowance = { growth: 3, repeats: 24 };

/** A type that expands in many directions gets less room, so that it is cut rather than refused. */
const ALLOWANCES: Allowance[] = [MOST_ROOM, { growth: 1, repeats: 3 }, { growth: 0, repeats: 1 }];

function readAtPlace(reader: Reader, type: CompilerType, place: Place): StoredNode {
  return place.levels === undefined ? readType(reader, type, place) : readOutline(reader, type, place, place.levels);
}

/** The descriptor of whatever `start` puts in a reader. */
export function readDescriptor(
  port: Port,
  surroundings: Surroundings | undefined,
  start: (reader: Reader) => number,
  read = readAtPlace,
): Descriptor {
  return canonicalTable(readWithCuts(port, surroundings, (reader) => [start(reader)], read)).nodes;
}

/** The types that `start` puts in a reader. What expands for ever is cut. */
export function readWithCuts(
  port: Port,
  surroundings: Surroundings | undefined,
  start: (reader: Reader) => number[],
  read = readAtPlace,
): Table {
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

/** The types that `start` puts in a reader, or nothing if one of them would be cut or cannot be read. */
export function readUncut(
  port: Port,
  surroundings: Surroundings,
  start: (reader: Reader) => number[],
): Table | undefined {
  try {
    const reader = new Reader(port, surroundings, { ...MOST_ROOM, forbidsCuts: true }, readAtPlace);
    return reader.finish(start(reader));
  } catch (error) {
    if (error instanceof TooManyExpansions || error instanceof Unreadable) return undefined;
    throw error;
  }
}
