import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The build information of this process's watch. A watch starts with a full build, as `tsc`'s does. */
export function watchStatePath(): string {
  return join(tmpdir(), `quacks-watch-${process.pid}-${performance.timeOrigin}.tsbuildinfo`);
}

/** Returns what undoes a run of `tsc` whose output was thrown away. It would take those files for written. */
export function saveWatchState(): () => void {
  const path = watchStatePath();
  const saved = existsSync(path) ? readFileSync(path) : undefined;
  return () => (saved ? writeFileSync(path, saved) : rmSync(path, { force: true }));
}
