import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { readSource } from "../compiler/text.js";
import { besides, unstaged } from "./stage.js";
import type { Stage } from "./stage.js";

/** Where an incremental `tsc` records what it has written. */
export interface BuildInfo {
  path: string;
  /** An option says so, which is then recorded too. */
  isNamed: boolean;
}

/** Before 5.6, the options are recorded one level down. */
interface Recorded {
  options?: Record<string, unknown>;
  program?: Recorded;
}

/**
 * A copy of the build information, for a `tsc` that writes to a stage. The original names the real folders, so `tsc`
 * would take every file for unwritten; and it must not learn of output that is then thrown away.
 */
export class StagedInfo {
  readonly path: string;
  readonly #real: BuildInfo;
  readonly #given: string | undefined;

  constructor(real: BuildInfo, stage: Stage) {
    this.#real = real;
    const inStage = stage.pathOf(real.path);
    this.path = inStage === real.path ? besides(real.path) : inStage;
    this.#given = withOptions(readSource(real.path), (options) => {
      options.tsBuildInfoFile = `./${posix.basename(this.path)}`;
      for (const option of stage.folders.keys()) {
        const folder = options[option];
        if (typeof folder !== "string") continue;
        const staged = stage.pathOf(posix.join(posix.dirname(real.path), folder, "."));
        options[option] = posix.relative(posix.dirname(this.path), staged) || ".";
      }
    });
    process.on("exit", this.close);
    if (this.#given !== undefined) write(this.path, this.#given);
  }

  /** Removes the copy, and returns what brings the original up to date. */
  take(): () => void {
    const written = readSource(this.path);
    this.close();
    const text = withOptions(written === this.#given ? undefined : written, (options) => {
      if (!this.#real.isNamed) delete options.tsBuildInfoFile;
    });
    return () => text === undefined || write(this.#real.path, unstaged(text));
  }

  readonly close = (): void => {
    process.off("exit", this.close);
    rmSync(this.path, { force: true });
  };
}

/** Without a record that it can read, `tsc` builds everything. */
function withOptions(text: string | undefined, change: (options: Record<string, unknown>) => void): string | undefined {
  if (text === undefined) return undefined;
  try {
    // Anything else throws here, or is left for `tsc` to refuse.
    const info = JSON.parse(text) as Recorded;
    change((info.program ?? info).options ?? {});
    return JSON.stringify(info);
  } catch {
    return undefined;
  }
}

function write(path: string, text: string): void {
  mkdirSync(posix.dirname(path), { recursive: true });
  writeFileSync(path, text);
}
