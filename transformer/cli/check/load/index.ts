import type { Compiler } from "../../../compiler/compiler.js";
import { readOutline } from "../declarations/outline.js";
import { locateSymbol } from "../declarations/places.js";
import type { Declarations } from "../declarations/program.js";
import type { OfferedEntry } from "../package/entries.js";
import type { Package } from "../package/locate.js";
import type { Item, Outcome, Progress } from "../types.js";
import { inspect } from "./children.js";
import { mayBeAdded } from "./constructors.js";

export interface LoadRequest {
  found: Package;
  compiler: Compiler;
  declared: Map<OfferedEntry, Declarations>;
  isStrict: boolean;
  seconds: number;
  progress: Progress;
}

/** The default check: loads each entry, and compares what it exports with what is declared. */
export async function compareLoaded(request: LoadRequest): Promise<Outcome & { loaded: OfferedEntry[] }> {
  const { found, compiler, declared, isStrict, seconds, progress } = request;
  const jobs = [...declared].map(([entry, declarations]) => {
    progress(`Reading the types of ${entry.specifier}`);
    const { descriptor, symbols } = readOutline(declarations);
    return { ...entry, outline: descriptor, entry, declarations, symbols };
  });
  // Some packages refuse to be in one process twice.
  const ways = ["import", "require"].map((way) => jobs.filter(({ how }) => how === way));
  const results = new Map(
    (await Promise.all(ways.map((way) => inspect(way, seconds, progress)))).flatMap((all) => [...all]),
  );
  const methods = [...results.values()].flatMap((result) =>
    "differences" in result ? result.differences.flatMap(({ method }) => method ?? []) : [],
  );
  const added = mayBeAdded(methods, found.root, compiler);

  const outcome: Outcome & { loaded: OfferedEntry[] } = { findings: [], notes: [], failures: [], calls: 0, loaded: [] };
  for (const job of jobs) {
    const { entry, declarations, symbols } = job;
    const result = results.get(job);
    const base = { entry: entry.specifier, path: "", at: declarations.at, by: [entry.how] };
    if (!result) continue;
    if (!("differences" in result)) {
      const peer = missingPeer(found, result.message);
      const message = `was not checked: it needs ${peer}, which is not installed`;
      if (peer && entry.specifier !== found.name) outcome.notes.push({ ...base, kind: "skipped", message });
      else outcome.failures.push({ ...base, ...result });
      continue;
    }
    outcome.loaded.push(entry);
    const unsure = new Map<string, string[]>();
    const reported = new Set<string | undefined>();
    for (const { id, method, ...difference } of result.differences) {
      if (method && added.has(method)) {
        unsure.set(method.owner, [...(unsure.get(method.owner) ?? []), method.name]);
        continue;
      }
      // A method that a base class lacks is not reported again for each heir.
      if (method && reported.has(id)) continue;
      if (method) reported.add(id);
      const symbol = id === undefined ? undefined : symbols[Number(id)];
      const item: Item = { ...base, ...difference, at: (symbol && locateSymbol(declarations.port, symbol)) ?? base.at };
      const isNote = item.kind === "unreadable" || (item.kind === "undeclared" && !isStrict);
      (isNote ? outcome.notes : outcome.findings).push(item);
    }
    for (const [path, names] of unsure) {
      const message = `lacks methods that its constructor may add: ${names.join(", ")}`;
      outcome.notes.push({ ...base, path, kind: "unseen", message });
    }
  }
  return outcome;
}

/** An entry that serves another package, such as `lib/react`, cannot load without it. */
function missingPeer({ manifest }: Package, message: string): string | undefined {
  const wanted = /Cannot find (?:module|package) '((?:@[^/']+\/)?[^/']+)/.exec(message)?.[1];
  const lists = [manifest.peerDependencies, manifest.peerDependenciesMeta, manifest.optionalDependencies];
  return wanted && lists.some((list) => list instanceof Object && wanted in list) ? wanted : undefined;
}
