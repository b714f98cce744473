import type { Descriptor } from "../../runtime/core/format.js";
import { BuildError } from "../compiler/errors.js";
import type { Flag } from "./baseline.js";
import { errorsInDeclarations } from "./declarations/errors.js";
import { readInFull } from "./declarations/full.js";
import { compilerOf, openDeclarations, typesPackageOf } from "./declarations/program.js";
import type { Declarations } from "./declarations/program.js";
import { withoutKnown } from "./known-faults.js";
import { compareLoaded } from "./load/index.js";
import type { Options } from "./options.js";
import { listEntries } from "./package/entries.js";
import { locatePackage } from "./package/locate.js";
import type { Report } from "./output/items.js";
import type { DeclaredEntry, Entry, Item, Outcome, Progress } from "./types.js";

/** Runs each part of the check that the options ask for. `flags` says which findings only a flag shows. */
export async function examine(options: Options, progress: Progress): Promise<Report & { flags: Map<Item, Flag> }> {
  const found = locatePackage(options.target);
  const { name, root, manifest } = found;
  progress(`Reading the types of ${name}`);
  const listing = listEntries(found);
  const compiler = compilerOf(found);
  const { entries, failures } = await listing;
  if (!entries.length && !failures.length) throw new BuildError(`${name} exports no JavaScript that Node can load.`);
  const declared = openDeclarations(found, entries);
  if (entries.length && !declared.size) {
    const fix = `Install ${typesPackageOf(name)}, or name them in its package.json under "types" or "exports".`;
    throw new BuildError(`${name} has no declarations that TypeScript can find. ${fix}`);
  }
  const notes = entries
    .filter((entry) => !declared.has(entry) && !entry.isMatched)
    .map(({ specifier, how }) => ({
      entry: specifier,
      path: "",
      kind: "untyped",
      message: `has no declarations for ${how}`,
    }));

  const first = await compareLoaded({
    found,
    compiler,
    declared,
    isStrict: options.strict,
    seconds: options.timeout,
    progress,
  });
  const outcomes: Outcome[] = [
    { findings: [], notes, failures, calls: 0 },
    { ...errorsInDeclarations(declared), findings: [], calls: 0 },
    first,
  ];
  const flags = new Map<Item, Flag>();
  for (const item of first.findings) if (item.kind === "undeclared") flags.set(item, "--strict");
  const add = (flag: Flag, outcome: Outcome): void => {
    // What is wrong as soon as it is loaded is not reported again for being used.
    const isNew = (item: Item): boolean =>
      !first.findings.some(({ entry, path }) => entry === item.entry && path === item.path);
    outcomes.push({ ...outcome, findings: outcome.findings.filter(isNew) });
    for (const item of outcome.findings) flags.set(item, flag);
  };
  const loaded = [...declared].filter(([entry]) => first.loaded.has(entry));
  const subject = {
    name,
    root,
    entries: loaded.map(([entry, declarations]) =>
      withoutKnown(declare(entry, declarations, progress), first.findings),
    ),
  };
  if (options.exercise && loaded.length)
    add("--exercise", await (await import("./exercise/index.js")).exercisePackage(subject, options.seed, progress));
  if (options.run && loaded.length)
    add("--run", await (await import("./run/index.js")).runCommand(subject, options.run));
  return {
    name,
    version: typeof manifest.version === "string" ? manifest.version : undefined,
    entries: [...new Set(loaded.map(([{ specifier }]) => specifier))],
    findings: outcomes.flatMap((each) => each.findings),
    notes: outcomes.flatMap((each) => each.notes),
    failures: outcomes.flatMap((each) => each.failures),
    calls: outcomes.reduce((sum, each) => sum + each.calls, 0),
    summary: outcomes.flatMap((each) => each.summary ?? []),
    flags,
  };
}

function declare({ specifier, how, file }: Entry, declarations: Declarations, progress: Progress): DeclaredEntry {
  let known: Descriptor | undefined;
  const descriptor = (): Descriptor => {
    progress(`Reading the signatures of ${specifier}`);
    known ??= readInFull(declarations);
    progress("");
    return known;
  };
  progress("");
  return { specifier, how, file, at: declarations.at, descriptor };
}
