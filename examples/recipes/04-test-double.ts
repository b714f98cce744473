// Testing code that deletes files, through three methods and with no mocking library.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { coerce } from "quacks";

interface Files {
  readdirSync(folder: string): string[];
  statSync(file: string): { size: number };
  unlinkSync(file: string): void;
}

function deleteEmptyFiles(files: Files, folder: string): void {
  for (const name of files.readdirSync(folder)) {
    if (files.statSync(`${folder}/${name}`).size === 0) files.unlinkSync(`${folder}/${name}`);
  }
}

// The test. Should the double ever answer in the wrong shape, it is blamed on the spot.
const deleted: string[] = [];
const double = {
  readdirSync: () => ["empty", "full"],
  statSync: (file: string) => ({ size: file.endsWith("full") ? 1 : 0 }),
  unlinkSync: (file: string) => deleted.push(file),
};
deleteEmptyFiles(coerce<Files>(double), "logs");
assert.deepEqual(deleted, ["logs/empty"]);
console.log(deleted.join()); // prints: logs/empty

// The real thing fits the same interface.
const folder = fs.mkdtempSync(`${tmpdir()}/logs-`);
fs.writeFileSync(`${folder}/empty`, "");
deleteEmptyFiles(coerce<Files>(fs), folder);
console.log(fs.readdirSync(folder).length); // prints: 0
fs.rmdirSync(folder);
