import childProcess from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/**
 * Runs what may start the native compiler. Its client reads the descriptors of its child's pipes from
 * Node's internals, which Bun lacks. So there, for that moment, the child is given named pipes instead.
 */
export function withPipes<T>(start: () => T): T {
  if (!process.versions.bun || process.platform === "win32") return start();
  const { spawn } = childProcess;
  const spawnWithPipes = (command: string, args: string[]): object => {
    const [requests, answers] = [openPipe(), openPipe()];
    const child = spawn(command, args, { stdio: [requests.read, answers.write, "inherit"] });
    // Once the child alone holds these, either side sees the other end.
    closeSync(requests.read);
    closeSync(answers.write);
    return {
      stdin: streamOf(requests.write),
      stdout: streamOf(answers.read),
      kill: () => child.kill(),
      unref: () => child.unref(),
    };
  };
  Object.assign(childProcess, { spawn: spawnWithPipes });
  try {
    return start();
  } finally {
    Object.assign(childProcess, { spawn });
  }
}

function openPipe(): { read: number; write: number } {
  const folder = mkdtempSync(join(tmpdir(), "quacks-"));
  try {
    const path = join(folder, "pipe");
    childProcess.execFileSync("mkfifo", [path]);
    // To open one end waits for the other, unless something holds both.
    const both = openSync(path, "r+");
    const ends = { read: openSync(path, "r"), write: openSync(path, "w") };
    closeSync(both);
    return ends;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** As much of a stream as the client touches. */
function streamOf(fd: number): object {
  return { _handle: { fd }, pause: () => undefined, unref: () => undefined, destroy: () => closeSync(fd) };
}
