import { relative } from "node:path";
import { OPTION_NAMES, PLUGIN } from "./options.js";

/** A tsconfig as it is written. Nothing in it is known to have its proper type. */
export interface RawConfig {
  extends?: unknown;
  compilerOptions?: { plugins?: unknown; quacks?: unknown };
  plugins?: unknown;
  quacks?: unknown;
}

export interface ConfigLink {
  file: string;
  raw: RawConfig;
}

type Entry = Record<string, unknown>;

const HOME = `"compilerOptions": { "plugins": [{ "transform": "${PLUGIN}" }] }`;

function entriesIn(list: unknown): Entry[] {
  return [list].flat().filter((each): each is Entry => typeof each === "object" && each !== null);
}

function isOurs({ transform }: Entry): boolean {
  return transform === PLUGIN;
}

function hasOptions(entry: Entry): boolean {
  return OPTION_NAMES.some((name) => name in entry);
}

/** A list of plugins replaces that of the tsconfig that it extends. */
function deciding(chain: ConfigLink[]): ConfigLink | undefined {
  return chain.find(({ raw }) => Array.isArray(raw.compilerOptions?.plugins));
}

/** The plugin entry that counts, given a tsconfig and then those that it extends. */
export function findEntry(chain: ConfigLink[]): Entry | undefined {
  return entriesIn(deciding(chain)?.raw.compilerOptions?.plugins).find(isOurs);
}

/** Settings that were meant for quacks and do nothing where they stand, each with its fix. */
export function findMisplaced(chain: ConfigLink[], isSolution: boolean): string[] {
  const counted = findEntry(chain);
  return chain.flatMap((link) => {
    const { plugins, quacks, compilerOptions } = link.raw;
    const entries = entriesIn(compilerOptions?.plugins);
    const [first, second] = entries.filter(isOurs);
    const isMeant = ({ name, transform }: Entry): boolean =>
      [name, transform].some((each) => typeof each === "string" && each.split("/")[0] === "quacks");
    const problems = [
      entriesIn(plugins).some(isMeant) && `"plugins" does nothing outside "compilerOptions". Move it: ${HOME}`,
      quacks !== undefined && `"quacks" is not read. Put its options in this entry: ${HOME}`,
      entries.some((entry) => isMeant(entry) && !isOurs(entry)) && `an entry for quacks is not read. Spell it: ${HOME}`,
      second && `only the first "${PLUGIN}" entry is read. Merge them.`,
      first &&
        !counted &&
        hasOptions(first) &&
        `its "${PLUGIN}" entry is replaced by the "plugins" of ${relative(".", deciding(chain)?.file ?? "")}. Repeat it there.`,
      first &&
        first === counted &&
        isSolution &&
        link === chain[0] &&
        hasOptions(first) &&
        `the options of "${PLUGIN}" do not reach the projects in "references". Put them in each, or in a tsconfig that they extend.`,
    ];
    return problems.flatMap((problem) => (problem ? `In ${relative(".", link.file)}, ${problem}` : []));
  });
}
