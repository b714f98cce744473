import { BuildError } from "./errors.js";

function objectionTo(version: string): string | undefined {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major === 7 && minor === 0) return "has no stable API. Upgrade to 7.1 or later";
  return major < 5 || (major === 5 && minor < 5) ? "is too old. Upgrade to 5.5 or later" : undefined;
}

export function isSupported(version: string): boolean {
  return !objectionTo(version);
}

export function assertSupported(version: string): void {
  const objection = objectionTo(version);
  if (objection) throw new BuildError(`TypeScript ${version} ${objection}: npm install --save-dev typescript@latest`);
}
