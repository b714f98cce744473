import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { Port } from "../compiler/port.js";
import { isLibraryFile } from "../read/packages.js";
import { normalise } from "./tsconfig.js";

export function isDeclarationFile(file: string): boolean {
  return /\.d\.([^./]+\.)?[cm]?ts$/.test(file);
}

export function isTypeScript(file: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(file) && !isDeclarationFile(file);
}

/** A program's files, less the compiler's own library, which changes only with the compiler. */
export function readableFiles(port: Port): string[] {
  return port.fileNames().filter((file) => !(basename(file).startsWith("lib.") && port.isDefaultLibrary(file)));
}

export function projectFiles(port: Port): string[] {
  return readableFiles(port).filter((file) => !isLibraryFile(port, file));
}

/** The files in a folder and below it, less the hidden and the installed ones. */
export function filesUnder(directory: string): string[] {
  try {
    return readdirSync(directory, { withFileTypes: true }).flatMap((entry) => {
      const path = join(directory, entry.name);
      if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
      return entry.isDirectory() ? filesUnder(path) : normalise(path);
    });
  } catch {
    // A folder that cannot be read holds nothing that can be built.
    return [];
  }
}
