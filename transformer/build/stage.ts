import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { posix } from "node:path";
import { upwards } from "../compiler/locate.js";

/** Its dot hides a folder from the globs of a tsconfig. */
const PREFIX = `.quacks-stage-${process.pid}-${Math.trunc(performance.timeOrigin)}-`;

function isWithin(folder: string, path: string): boolean {
  return `${path}/`.startsWith(`${folder}/`);
}

/** A path beside another, so that relative paths are the same from both. */
export function besides(path: string): string {
  return posix.join(posix.dirname(path), PREFIX + posix.basename(path));
}

/** What `tsc` would have printed or recorded had it written to the real folders. */
export function unstaged(text: string): string {
  return text.replaceAll(PREFIX, "");
}

/** Where `tsc` writes in place of its output folders, until the build is known to be good. */
export class Stage {
  /** The real folders, by the option that names each. */
  readonly folders: ReadonlyMap<string, string>;
  /** Those that lie in no other. */
  readonly #roots: string[];
  readonly #createdParents: string[] = [];

  constructor(folders: [option: string, folder: string][]) {
    this.folders = new Map(folders.map(([option, folder]) => [option, folder.replace(/\/$/, "")]));
    const all = [...new Set(this.folders.values())];
    this.#roots = all.filter((folder) => !all.some((other) => other !== folder && isWithin(other, folder)));
  }

  /** The options that send `tsc` here. */
  get options(): Record<string, string> {
    return Object.fromEntries([...this.folders].map(([option, folder]) => [option, this.pathOf(folder)]));
  }

  /** Whether a path may lie in one of the real folders, on a disk that ignores case too. */
  covers(path: string): boolean {
    return this.#roots.some((root) => isWithin(root.toLowerCase(), path.toLowerCase()));
  }

  /** Where an output is staged. Any other path stays as it is. */
  pathOf(path: string): string {
    const root = this.#roots.find((each) => isWithin(each, path));
    return root === undefined ? path : besides(root) + path.slice(root.length);
  }

  /** Says whether the folders could be made. */
  open(): boolean {
    process.on("exit", this.close);
    try {
      for (const root of this.#roots) {
        this.#createdParents.unshift(...[...upwards(posix.dirname(root))].filter((each) => !existsSync(each)));
        mkdirSync(besides(root), { recursive: true });
      }
      return true;
    } catch {
      this.close();
      return false;
    }
  }

  /** Replaces a file that `tsc` has staged, and says whether there was one. */
  replace(output: string, text: string): boolean {
    const staged = this.pathOf(output);
    if (staged === output || !existsSync(staged)) return false;
    writeFileSync(staged, text);
    return true;
  }

  publish(): void {
    for (const root of this.#roots) if (readdirSync(besides(root)).length) move(besides(root), root, true);
  }

  readonly close = (): void => {
    process.off("exit", this.close);
    for (const staged of this.#roots.map(besides))
      if (existsSync(staged)) rmSync(staged, { recursive: true, force: true, maxRetries: 3 });
    for (const parent of this.#createdParents) succeeds(() => rmdirSync(parent));
  };
}

/** A file that is there already is written over, as by `tsc`, so it keeps its mode and its links. */
function move(from: string, to: string, isFolder: boolean): void {
  // Renaming fails where the folder is on another device.
  if (!existsSync(to) && succeeds(() => renameSync(from, to))) return;
  if (!isFolder) return writeFileSync(to, readFileSync(from));
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true }))
    move(`${from}/${entry.name}`, `${to}/${entry.name}`, entry.isDirectory());
}

function succeeds(act: () => void): boolean {
  try {
    act();
    return true;
  } catch {
    return false;
  }
}
