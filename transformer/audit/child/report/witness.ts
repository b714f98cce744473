import { isAbsolute, relative } from "node:path";
import type { Sighting, Witness } from "../../../../runtime/checked/reporting.js";
import { isObject } from "../../../../runtime/core/values.js";
import { isTestFile } from "../../../project/test-files.js";
import type { Event, Violation } from "../../report/protocol.js";
import type { Journal } from "../run/journal.js";
import { captureFrames, captureStack, placesIn } from "../run/place.js";
import type { Frame } from "../run/place.js";

// Tests replace these.
const { setImmediate } = globalThis;
const root = process.cwd();

function isOwn(file: string): boolean {
  return isAbsolute(file) && !/[\\/]node_modules[\\/]/.test(file);
}

function isTest({ file }: Frame): boolean {
  return isTestFile(relative(root, file));
}

/** Writes down the calls and violations of one thread. */
export function createWitness(journal: Journal<Event>): Witness {
  /** The wrong arguments of a call, and whether a test was behind them. */
  const wrongCalls = new WeakMap<object, { values: unknown[]; isByTest: boolean }>();
  /** The objects that tests have passed wrongly, which may turn up anywhere later. */
  const wrongObjects = new WeakSet<object>();
  /** The faults that are the project's own. */
  const own = new Set<string>();
  /** The line of a test that last passed a wrong argument. All that happens under it may follow from that. */
  let wrongLine: string | undefined;

  function hear(sightings: Sighting[], call: object | undefined, entry: unknown): void {
    // To take the stack is most of the time, and no test can excuse a fault that has been seen without one.
    const isKnown = sightings.every(({ at, fault }) => own.has(`${at} ${fault}`));
    // The first of the project's frames is that of the checked function, and the second that of its caller.
    const frames = isKnown ? [] : captureFrames(entry).filter(({ file }) => isOwn(file));
    const test = frames.find(isTest);
    const line = test && `${test.file}:${test.line}`;
    const given = call && wrongCalls.get(call);

    const partOfTest = ({ blame, values }: Sighting): Violation["byTest"] => {
      const objects = values.filter(isObject);
      if (blame === "caller" && test && test === frames[1]) {
        wrongLine = line;
        for (const value of objects) wrongObjects.add(value);
        return "directly";
      }
      const follows = (line && line === wrongLine) || objects.some((value) => wrongObjects.has(value));
      return follows ? "indirectly" : undefined;
    };

    for (const sighting of sightings) {
      const { name, at, blame, fault, isMember, text, values } = sighting;
      // A function that is given a wrong value and hands it back has told no lie of its own.
      if (blame !== "caller" && given && (given.isByTest || given.values.includes(values[0]))) continue;
      const byTest = partOfTest(sighting);
      if (blame === "caller" && call)
        wrongCalls.set(call, { values: sightings.map((each) => each.values[0]), isByTest: !!byTest });
      if (!byTest) own.add(`${at} ${fault}`);
      journal(`${at} ${fault} ${byTest}`, () => {
        const place = placesIn(captureStack(entry)).filter(isOwn)[blame === "caller" ? 1 : 0];
        return { kind: "violation", path: name, at, blame, fault, isMember, byTest, message: text, place };
      });
    }
  }

  return { hear, countCall: createCounter(journal) };
}

/** A write for each call would take most of the time, so calls are written down once for each turn of the event loop. */
function createCounter(journal: Journal<Event>): () => void {
  let unwritten = 0;
  const write = (): void => {
    if (unwritten) journal("call", () => ({ kind: "call" }), unwritten);
    unwritten = 0;
  };
  process.on("exit", write);
  return () => {
    if (!unwritten++) setImmediate(write);
  };
}
