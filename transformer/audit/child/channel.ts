import { readFileSync, writeSync } from "node:fs";

// These are taken before a package can replace them.
const { stringify } = JSON;
const write = writeSync;
const exit = process.exit.bind(process);

const CHANNEL = 3;

/** The `input` that this child was started with. */
export function receive(): unknown {
  return JSON.parse(readFileSync(0, "utf8"));
}

/** It is written at once, so it arrives even if the next statement never ends. */
export function send(message: unknown): void {
  const bytes = Buffer.from(`\n${stringify({ quacks: true, message })}\n`);
  for (let sent = 0; sent < bytes.length;) {
    try {
      sent += write(CHANNEL, bytes, sent);
    } catch (error) {
      if (!(error instanceof Error && "code" in error && error.code === "EAGAIN")) throw error;
    }
  }
}

/** Ends the child, whatever the package has left running. */
export function finish(): never {
  send(undefined);
  return exit(0);
}
