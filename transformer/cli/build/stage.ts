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
import { upwards } from "../../compiler/locate.js";

/** One name for the whole process, since the build information of a watch records it. */
const NAME = `.quacks-stage-${process.pid}-${Math.trunc(performance.timeOrigin)}`;

/**
 * A folder that `tsc` writes to in place of `outDir`, until the build is known to be good. It lies beside `outDir`,
 * so the relative paths in source maps are the same from both. Its dot hides it from the globs of a tsconfig.
 */
export class Stage {
  readonly outDir: string;
  readonly folder: string;
  #firstCreated: string | undefined;

  constructor(outDir: string) {
    this.outDir = outDir.replace(/\/$/, "");
    this.folder = posix.join(posix.dirname(this.outDir), NAME);
  }

  /** Says whether the folder could be made. */
  open(): boolean {
    try {
      this.#firstCreated = mkdirSync(this.folder, { recursive: true });
    } catch {
      return false;
    }
    process.on("exit", this.close);
    return true;
  }

  /** What `tsc` would have printed had it written to `outDir`. */
  translate(printed: string): string {
    return printed.replaceAll(NAME, () => posix.basename(this.outDir));
  }

  /** Replaces a file that `tsc` has staged, and says whether there was one. */
  replace(output: string, text: string): boolean {
    const staged = posix.join(this.folder, posix.relative(this.outDir, output));
    if (!existsSync(staged)) return false;
    writeFileSync(staged, text);
    return true;
  }

  publish(): void {
    if (readdirSync(this.folder).length) move(this.folder, this.outDir, true);
  }

  readonly close = (): void => {
    process.off("exit", this.close);
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
    if (this.#firstCreated === undefined) return;
    try {
      for (const parent of upwards(posix.dirname(this.folder)))
        if (parent.length >= this.#firstCreated.length) rmdirSync(parent);
    } catch {
      // It holds output by now.
    }
  };
}

/** A file that is there already is written over, as by `tsc`, so it keeps its mode and its links. */
function move(from: string, to: string, isFolder: boolean): void {
  if (!existsSync(to) && tryRename(from, to)) return;
  if (!isFolder) return writeFileSync(to, readFileSync(from));
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true }))
    move(`${from}/${entry.name}`, `${to}/${entry.name}`, entry.isDirectory());
}

function tryRename(from: string, to: string): boolean {
  try {
    renameSync(from, to);
    return true;
  } catch {
    // `outDir` may be on another device.
    return false;
  }
}
