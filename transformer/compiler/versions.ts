import { BuildError } from "./errors.js";

export function assertSupported(version: string): void {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major === 7 && minor === 0) {
    throw new BuildError(
      `TypeScript ${version} has no stable API. Upgrade to 7.1 or later: npm install --save-dev typescript@latest`,
    );
  }
  if (major < 5 || (major === 5 && minor < 5)) {
    throw new BuildError(
      `TypeScript ${version} is too old. Upgrade to 5.5 or later: npm install --save-dev typescript@latest`,
    );
  }
}
