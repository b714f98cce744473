import { basename } from "node:path";
import type { Port } from "../compiler/port.js";
import { isLibraryFile } from "../read/packages.js";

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
