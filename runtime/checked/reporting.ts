import type { Contract } from "../contract/contract.js";
import type { Side } from "../core/errors.js";
import type { Finding, Suspect } from "../core/findings.js";
import { WITNESS_KEY } from "../core/format.js";
import { printFindings } from "../core/messages.js";
import { cut, printKey, printSubject } from "../core/print.js";
import { assertStackLeft } from "../core/stack.js";
import type { CheckedParts, Reporter } from "./boundary.js";
import { currentHandler } from "./handler.js";

// What the functions that were compiled under `QUACKS_CHECK=report` do with a violation.

/** One fault in one call. */
export interface Sighting {
  /** The function's name, with that of its class. */
  name: string;
  /** Its file, a colon and its line. */
  at: string;
  blame: Side;
  /** The same for each sighting of one fault, whichever function meets it. */
  fault: string;
  /** A named type declares the member at fault, and `fault` is then its name, such as `/app/rows.ts#Row.id`. */
  isMember: boolean;
  /** The line of a message that says what is wrong. */
  text: string;
  /** The wrong part, and the value that it is a part of. */
  values: unknown[];
}

/** `quacks report` keeps this on `process`, which is the one object that test runners pass into their sandboxes. */
export interface Witness {
  countCall(): void;
  /**
   * @param call The same object for the arguments and the result of one call, if its arguments were wrong.
   * @param entry The function on the stack that the checked one has called.
   */
  hear(sightings: Sighting[], call: object | undefined, entry: unknown): void;
}

const WITNESS = /* @__PURE__ */ Symbol.for(WITNESS_KEY);

// The runtime is declared without Node's types, and without a browser's.
const host = globalThis as {
  process?: { [WITNESS]?: Witness; stderr?: { write?(text: string): unknown } };
  console?: { error(text: string): void };
};

/** The path to a part, without the places in lists and records that differ from one value to the next. */
function routeTo(part: Suspect): { route: string; isMember: boolean } {
  let route = "";
  let place = part;
  for (; place.owner; place = place.owner) {
    const { owner, member, key } = place;
    route = (member ? `.${printKey(member.key)}` : key === undefined ? "" : "[]") + route;
    // A generic type's instances share their members, and so do the types that extend one.
    const name = member && (member.declaredIn ?? owner.type.name?.replace(/<.*/s, ""));
    if (name) return { route: name + route, isMember: true };
  }
  return { route: place.path.replace(/\[\d+\]$/, "[]") + route, isMember: false };
}

/** The members that one object lacks are one fault, as when a test passes a stub. Any other finding is a fault by itself. */
function groupFindings(findings: Finding[]): Finding[][] {
  const groups = new Map<unknown, Finding[]>();
  for (const finding of findings) {
    const key = (finding.reason === "missing" && finding.at?.owner) || finding;
    if (!groups.get(key)?.push(finding)) groups.set(key, [finding]);
  }
  return [...groups.values()];
}

const MOST_NAMED = 6;
const LONGEST_TYPE = 80;

function sightingOf(contract: Contract, at: string, blame: Side, findings: Finding[]): Sighting {
  // A group is never empty.
  const first = findings[0] as Finding;
  const name = printSubject(contract.boundary.type, contract.member);
  const { route, isMember } = first.at ? routeTo(first.at) : { route: first.path, isMember: false };
  const keys = findings.map((each) => printKey(each.at?.member?.key ?? ""));
  const routes = [route, ...keys.slice(1)].join(", ");
  const more = keys.length > MOST_NAMED ? ` and ${keys.length - MOST_NAMED} more` : "";
  const text =
    keys.length > 1
      ? `${first.at?.owner?.path}: lacks ${keys.slice(0, MOST_NAMED).join(", ")}${more}`
      : printFindings([{ ...first, expected: cut(first.expected, LONGEST_TYPE), hint: undefined }], 0).trim();
  const values = [first.at?.value, first.at?.owner?.value];
  return { name, at, blame, fault: isMember ? routes : `${name} ${routes}`, isMember, text, values };
}

const CALLS_BETWEEN_PROBES = 32;
let calls = 0;

const printed = /* @__PURE__ */ new Set<string>();

/** Tests often replace `console.error`, and assert that it is not called. */
function print(text: string): void {
  if (host.process?.stderr?.write) host.process.stderr.write(`${text}\n`);
  else host.console?.error(text);
}

/** For the function that is declared `at` this place. */
export function reported(at: string): CheckedParts {
  const witness = host.process?.[WITNESS];
  const reporter: Reporter = {
    countCall() {
      witness?.countCall();
      // V8 aborts if a program that has caught an overflow compiles a regular expression at the very end of the stack.
      // The checks move that end, so a recursion is stopped a little before it.
      if (++calls % CALLS_BETWEEN_PROBES === 0) assertStackLeft();
    },
    sift(contract, blame, findings) {
      const faults = groupFindings(findings).map((group) => ({ group, ...sightingOf(contract, at, blame, group) }));
      if (faults.length) witness?.hear(faults, contract.call, contract.entry);
      if (currentHandler()) return findings;
      const isNew = ({ fault, isMember }: Sighting): boolean =>
        printed.size < printed.add(isMember ? fault : `${at} ${fault}`).size;
      return witness ? [] : faults.filter(isNew).flatMap(({ group }) => group);
    },
    onViolation: ({ message }) => print(`quacks: ${message}\n  declared at ${at}`),
  };
  return { reporter };
}
