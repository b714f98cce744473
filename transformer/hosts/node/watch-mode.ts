// `node --watch` follows the modules that a program loads. A file of types alone is never loaded, and neither is a
// tsconfig, so they are reported in the message by which Node's own loader reports a module.
import { resolve } from "node:path";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import type { MessagePort } from "node:worker_threads";
import { isInPackage } from "./specifiers.js";

const isWatched = !!process.env.WATCH_REPORT_DEPENDENCIES;
const reported = new Set<string>();
let mainThread: MessagePort | undefined;

function send(files: unknown): void {
  if (mainThread) mainThread.postMessage(files);
  else if (process.connected) process.send?.({ "watch:require": files });
}

/** Has `node --watch` start the program again when one of these files changes. */
export function reportToWatcher(files: readonly string[]): void {
  if (!isWatched) return;
  const fresh = files.filter((file) => !reported.has(file) && !isInPackage(file));
  for (const file of fresh) reported.add(file);
  // The compiler writes forward slashes on Windows too, and Node compares paths as text.
  if (fresh.length) send(fresh.map((file) => resolve(file)));
}

/** Only the main thread can reach the watcher, so hooks on a thread of their own report through this port. */
export function portForHooks(): MessagePort | undefined {
  if (!isWatched) return undefined;
  const { port1, port2 } = new MessageChannel();
  port1.on("message", send).unref();
  // A short program, or one with a build error, may end before the messages are delivered.
  process.on("exit", () => {
    for (let next; (next = receiveMessageOnPort(port1));) send(next.message);
  });
  return port2;
}

/** Node calls this on the hooks' thread, with what `portForHooks` gave. */
export function initialize(port: MessagePort | undefined): void {
  mainThread = port;
}
