import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";

export interface ChildRequest<Message> {
  /** A module under `child/`. */
  script: URL;
  /** What `receive` gives there. It travels as JSON. */
  input: unknown;
  /** How many milliseconds it may go without a message. */
  patience: number;
  hear: (message: Message) => void;
  nodeFlags?: string[];
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

/** `finished` means that the child called `finish`, which no exit of a package's can be taken for. */
export type Ending = { kind: "finished" } | { kind: "hung" } | { kind: "exited"; status: number | string };

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs a child with its output silenced, and hears what it sends until it ends. */
export function startChild<Message>(request: ChildRequest<Message>): Promise<Ending> {
  const { script, input, patience, hear, nodeFlags = [], cwd, env } = request;
  const child = spawn(process.execPath, [...nodeFlags, fileURLToPath(script)], {
    cwd,
    env,
    stdio: ["pipe", "ignore", "ignore", "pipe"],
  });
  return new Promise((resolve, reject) => {
    let ending: Ending | undefined;
    const stop = (kind: "finished" | "hung"): void => {
      ending ??= { kind };
      child.kill("SIGKILL");
    };
    // A child that spins would outlive this process.
    const endBoth = (signal: NodeJS.Signals): void => {
      child.kill("SIGKILL");
      process.kill(process.pid, signal);
    };
    for (const signal of ENDING_SIGNALS) process.once(signal, endBoth);
    const timer = setTimeout(stop, patience, "hung");
    const channel = child.stdio[3];
    if (!(channel instanceof Readable)) throw new Error("A pipe was asked for, and not given.");
    createInterface({ input: channel }).on("line", (line) => {
      const sent = parse<Message>(line);
      if (!sent) return;
      timer.refresh();
      if (sent.message === undefined) stop("finished");
      else hear(sent.message);
    });
    // A process that the package started may hold the channel open for ever.
    child.on("exit", () => setTimeout(() => channel.destroy(), 1000).unref());
    child.on("close", (code, signal) => {
      clearTimeout(timer);
      for (const each of ENDING_SIGNALS) process.off(each, endBoth);
      resolve(ending ?? { kind: "exited", status: code ?? signal ?? "unknown" });
    });
    child.on("error", reject);
    // A child that dies before it has read its input is reported by how it ended.
    child.stdin?.on("error", () => undefined).end(JSON.stringify(input));
  });
}

/** Anything else on the channel is a line that was cut short, or the package's own. */
function parse<Message>(line: string): { message?: Message } | undefined {
  try {
    // Only `child/channel.ts` sends this mark.
    const sent = JSON.parse(line) as { quacks?: true; message?: Message };
    return sent.quacks ? sent : undefined;
  } catch {
    return undefined;
  }
}
