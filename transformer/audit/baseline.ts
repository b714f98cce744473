import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { BuildError } from "../compiler/errors.js";
import { compareText } from "../read/facts.js";
import type { Item } from "./types.js";

/** The flag, or the command, without which a finding is not looked for. */
export type Flag = "--strict" | "--exercise" | "--run" | "report";

/** It has no line and no message, so that it outlives edits to the package. */
export interface Accepted extends Pick<Item, "entry" | "path" | "kind" | "fault"> {
  flag?: Flag | undefined;
}

/** A member's fault is the same whichever function meets it first. Any other `fault` starts with its function's name. */
function keyOf({ entry, path, kind, fault }: Accepted): string {
  const isOfMember = fault !== undefined && !fault.startsWith(`${path} `);
  return JSON.stringify(isOfMember ? [fault] : [entry, path, kind, fault]);
}

function isAccepted(value: unknown): value is Accepted {
  return ["entry", "path", "kind"].every((name) => typeof Reflect.get(Object(value) as object, name) === "string");
}

/** A file that is no baseline is refused even when it is to be written, since it may be another that was named by mistake. */
export function readBaseline(file: string, mayBeAbsent: boolean): Accepted[] {
  if (!existsSync(file)) {
    if (mayBeAbsent) return [];
    throw new BuildError(`There is no baseline ${file}. Check the path, or add --update to write it.`);
  }
  const text = readFileSync(file, "utf8").trim();
  try {
    const accepted: unknown = text ? Reflect.get(JSON.parse(text) as object, "accepted") : [];
    if (Array.isArray(accepted) && accepted.every(isAccepted)) return accepted;
  } catch {
    // The error below says what to do.
  }
  throw new BuildError(`${file} is not a baseline. Name another file, or delete it and add --update.`);
}

export function writeBaseline(file: string, accepted: Accepted[]): void {
  const lines = new Map(
    accepted.map(({ entry, path, kind, fault, flag }) => [
      keyOf({ entry, path, kind, fault }),
      { entry, path, kind, fault, flag },
    ]),
  );
  const sorted = [...lines].sort(([a], [b]) => compareText(a, b)).map(([, each]) => each);
  mkdirSync(dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}.tmp`;
  writeFileSync(draft, `${JSON.stringify({ accepted: sorted }, null, 2)}\n`);
  renameSync(draft, file);
}

/** The findings that a baseline does not list, then one for each of its lines that was looked for in vain. */
export function applyBaseline(
  findings: Item[],
  accepted: Accepted[],
  wasSought: (each: Accepted) => boolean,
): { fresh: Item[]; stale: Item[] } {
  const [known, seen] = [new Set(accepted.map(keyOf)), new Set(findings.map(keyOf))];
  return {
    fresh: findings.filter((finding) => !known.has(keyOf(finding))),
    stale: accepted
      .filter((each) => wasSought(each) && !seen.has(keyOf(each)))
      .map(({ entry, path, kind, fault }) => {
        const message = `is in the baseline as "${fault ?? kind}", but no longer occurs. Add --update to drop it`;
        return { entry, path, kind: "stale", message };
      }),
  };
}
