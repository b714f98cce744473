import type { Contract } from "../contract/contract.js";
import type { Side } from "../core/errors.js";
import type { Finding, Suspect } from "../core/findings.js";
import { WITNESS_KEY } from "../core/format.js";
import { printFindings } from "../core/messages.js";
import { printKey, printSubject } from "../core/print.js";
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
  /** The member at fault, as `Row.id`, if a named type declares it. */
  member: string | undefined;
  /** The line of a message that says what is wrong. */
  text: string;
  /** The wrong part, and the value that it is a part of. */
  values: unknown[];
}

/** `quacks report` keeps this on `process`, which is the one object that test runners pass into their sandboxes. */
export interface Witness {
  countCall(): void;
  /** `call` is the same object for the arguments and the result of one call, if its arguments were wrong. */
  hear(sightings: Sighting[], call: object | undefined): void;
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
    // A generic type's instances share their members.
    const name = member && owner.type.name?.replace(/<.*/s, "");
    if (name) return { route: name + route, isMember: true };
  }
  return { route: place.path.replace(/\[\d+\]$/, "[]") + route, isMember: false };
}

function sightingOf(contract: Contract, at: string, blame: Side, finding: Finding): Sighting {
  const name = printSubject(contract.boundary.type, contract.member);
  const { route, isMember } = finding.at ? routeTo(finding.at) : { route: finding.path, isMember: false };
  const member = isMember ? route : undefined;
  const text = printFindings([{ ...finding, hint: undefined }], 0).trim();
  return {
    name,
    at,
    blame,
    fault: member ?? `${name} ${route}`,
    member,
    text,
    values: [finding.at?.value, finding.at?.owner?.value],
  };
}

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
    countCall: () => witness?.countCall(),
    sift(contract, blame, findings) {
      const sightings = findings.map((finding) => sightingOf(contract, at, blame, finding));
      if (findings.length) witness?.hear(sightings, contract.call);
      if (currentHandler()) return findings;
      const isNew = (_finding: Finding, index: number): boolean => {
        const { fault = "", member } = sightings[index] ?? {};
        return printed.size < printed.add(member ?? `${at} ${fault}`).size;
      };
      return witness ? [] : findings.filter(isNew);
    },
    onViolation: ({ message }) => print(`quacks: ${message}\n  declared at ${at}`),
  };
  return { reporter };
}
