import { join } from "node:path";
import { readSource } from "../compiler/text.js";
import { isFile } from "../project/tsconfig.js";
import type { Command, Span } from "./commands.js";

export interface Manifest {
  name?: string;
  type?: string;
  main?: unknown;
  exports?: unknown;
  workspaces?: unknown;
  scripts?: Record<string, unknown>;
  dependencies?: Record<string, unknown>;
  devDependencies?: Record<string, unknown>;
  peerDependencies?: Record<string, unknown>;
}

/** The package that is being set up. Its files are named from `root`, with forward slashes. */
export interface Package {
  root: string;
  manifest: Manifest;
  /** Every command of every script. */
  commands: Command[];
}

/** What `init` has found out about one tool. */
export type Step = { tool: string } & (
  | { kind: "ready"; file: string }
  | { kind: "edit"; file: string; edit: (text: string) => string; lines?: string[] }
  | { kind: "create"; file: string; text: string }
  // The commands go round quacks until the advice is followed.
  | { kind: "advice"; file?: string; lines: string[]; commands: Command[] }
);

/** New text for a part of a command's script. All the changes to one script become one step. */
export interface ScriptEdit {
  kind: "script";
  command: Command;
  span: Span;
  text: string;
}

export function scriptLabel(name: string): string {
  return `The script "${name}"`;
}

export function uses({ manifest }: Package, name: string): boolean {
  return name in { ...manifest.dependencies, ...manifest.devDependencies };
}

export function read({ root }: Package, file: string): string {
  return readSource(join(root, file)) ?? "";
}

export function firstFile({ root }: Package, names: string[]): string | undefined {
  return names.find((name) => isFile(join(root, name)));
}

export function running({ commands }: Package, ...programs: string[]): Command[] {
  return commands.filter(({ program }) => programs.includes(program));
}
