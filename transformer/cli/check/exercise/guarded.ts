import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { CHANNEL } from "./protocol.js";
import type { Message, Task } from "./protocol.js";

const CHILD = fileURLToPath(new URL("../child/exercise/main.js", import.meta.url));

const SECONDS_TO_LOAD = 30;
const SECONDS_FOR_A_CALL = 2;
const HEAP_MEGABYTES = 256;
const OUTPUT_MEGABYTES = 4;

function nodeFlags(): string[] {
  // It has been stable, under the shorter name, since Node 22.13.
  const isStable = process.allowedNodeEnvironmentFlags.has("--permission");
  return [
    isStable ? "--permission" : "--experimental-permission",
    "--allow-fs-read=*",
    `--max-old-space-size=${HEAP_MEGABYTES}`,
  ];
}

function parse(line: string): Message | undefined {
  try {
    // Only the child's own code knows of the channel.
    return JSON.parse(line) as Message;
  } catch {
    return undefined;
  }
}

/** Runs one child to its end, or ends it. It gives what stopped the child, unless it finished: "exited with 0". */
export function runGuarded(task: Task, hear: (message: Message) => void): Promise<string | undefined> {
  // The user's options could grant what the flags withhold.
  const env = { ...process.env, NODE_OPTIONS: undefined, NODE_V8_COVERAGE: undefined };
  const child = spawn(process.execPath, [...nodeFlags(), CHILD], { env, stdio: ["pipe", "pipe", "pipe", "pipe"] });
  let mishap: string | undefined;
  let isFinished = false;
  let isOutOfMemory = false;
  let printed = 0;

  const stop = (reason: string): void => {
    mishap ??= reason;
    child.kill("SIGKILL");
  };
  const allow = (seconds: number): NodeJS.Timeout =>
    setTimeout(() => stop(`hung for ${seconds} seconds`), seconds * 1000);
  let timer = allow(SECONDS_TO_LOAD);

  for (const output of [child.stdout, child.stderr])
    output.on("data", (data: Buffer) => {
      printed += data.length;
      isOutOfMemory ||= output === child.stderr && /heap out of memory|Fatal JavaScript/.test(String(data));
      if (printed > OUTPUT_MEGABYTES * 2 ** 20) stop(`flooded its output with over ${OUTPUT_MEGABYTES} MB`);
    });
  const channel = child.stdio[CHANNEL];
  if (channel instanceof Readable)
    createInterface({ input: channel }).on("line", (line) => {
      const message = parse(line);
      if (!message || mishap) return;
      clearTimeout(timer);
      timer = allow(SECONDS_FOR_A_CALL);
      printed = 0;
      isFinished ||= message.kind === "done" || message.kind === "failed";
      hear(message);
    });
  // A child that died at once has its say through `close`.
  child.stdin.on("error", () => undefined).end(JSON.stringify(task));

  return new Promise<string | undefined>((done, fail) => {
    child.on("error", fail).on("close", (status, signal) => {
      if (isFinished) done(undefined);
      else if (isOutOfMemory && signal) done(`ran out of memory at ${HEAP_MEGABYTES} MB`);
      else done(mishap ?? (signal ? `crashed with ${signal}` : `ended the process with status ${status}`));
    });
  }).finally(() => clearTimeout(timer));
}
