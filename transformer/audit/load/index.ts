import type { Compiler } from "../../compiler/compiler.js";
import { readOutline } from "../declarations/outline.js";
import type { Outline } from "../declarations/outline.js";
import { locateSymbol } from "../declarations/places.js";
import type { Declarations } from "../declarations/program.js";
import type { Package } from "../package/locate.js";
import type { Entry, Item, Outcome, Progress } from "../types.js";
import { inspect } from "./children.js";
import { mayBeAdded } from "./constructors.js";
import { reasonToSkip } from "./skip-reasons.js";
import type { Difference, Method } from "./protocol.js";

export interface LoadRequest {
  found: Package;
  compiler: Compiler;
  declared: ReadonlyMap<Entry, Declarations>;
  isStrict: boolean;
  seconds: number;
  progress: Progress;
}

interface Job extends Outline {
  entry: Entry;
  declarations: Declarations;
}

/** The default check: loads each entry, and compares what it exports with what is declared. */
export async function compareLoaded(request: LoadRequest): Promise<Outcome & { loaded: Set<Entry> }> {
  const { found, compiler, declared, isStrict, seconds, progress } = request;
  const jobs = [...declared].map(([entry, declarations]): Job => {
    progress(`Reading the types of ${entry.specifier}`);
    return { entry, declarations, ...readOutline(declarations) };
  });
  // Some packages refuse to be in one process twice.
  const groups = ["import", "require"].map((how) => jobs.filter(({ entry }) => entry.how === how));
  const batches = await Promise.all(groups.map((group) => inspect(group, seconds, progress)));
  const results = new Map(batches.flatMap((batch) => [...batch]));
  const methods = [...results.values()].flatMap((result) =>
    "differences" in result ? result.differences.flatMap(({ method }) => method ?? []) : [],
  );
  const added = mayBeAdded(methods, found.root, compiler);

  const items: Item[] = [];
  const failures: Item[] = [];
  const loaded = new Set<Entry>();
  for (const job of jobs) {
    const result = results.get(job);
    if (result && "differences" in result) {
      loaded.add(job.entry);
      items.push(...itemsOf(job, result.differences, added));
    } else if (result) {
      const reason = reasonToSkip(found, job.entry, result.message);
      if (reason) items.push({ ...about(job), kind: "skipped", message: `was not checked: ${reason}` });
      else failures.push({ ...about(job), ...result });
    }
  }
  const isFinding = ({ kind }: Item): boolean =>
    kind === "missing" || kind === "type" || (kind === "undeclared" && isStrict);
  const notes = items.filter((item) => !isFinding(item));
  return { findings: items.filter(isFinding), notes, failures, calls: 0, loaded };
}

function about({ entry, declarations }: Job): Omit<Item, "kind" | "message"> {
  return { entry: entry.specifier, path: "", at: declarations.at, by: [entry.how] };
}

function itemsOf(job: Job, differences: Difference[], added: Set<Method>): Item[] {
  const items: Item[] = [];
  const unsure = new Set<string>();
  const reported = new Set<string | undefined>();
  for (const { id, isInherited, method, ...difference } of differences) {
    if (method && added.has(method)) unsure.add(method.owner || "the export itself");
    // What a base class lacks is not reported again for each heir.
    else if (!isInherited || !reported.has(id)) {
      if (isInherited) reported.add(id);
      const symbol = id === undefined ? undefined : job.symbols[Number(id)];
      const at = (symbol && locateSymbol(job.declarations.port, symbol)) ?? job.declarations.at;
      items.push({ ...about(job), ...difference, at });
    }
  }
  const message = `methods that only a constructor could add were not compared, of ${[...unsure].join(", ")}`;
  return unsure.size ? [...items, { ...about(job), kind: "unseen", message }] : items;
}
