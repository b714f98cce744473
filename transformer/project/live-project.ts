import { dirname } from "node:path";
import type { Program } from "../compiler/compiler.js";
import type { SourceFile } from "../compiler/port.js";
import { readSource } from "../compiler/text.js";
import { isComponent } from "./components/blocks.js";
import { listComponents, readComponent } from "./components/components.js";
import { projectFiles, readableFiles } from "./files.js";
import { Stamps } from "./stamps.js";
import type { Project } from "./tsconfig.js";
import { Dependencies } from "./dependencies.js";

export interface Snapshot {
  project: Project;
  program: Program;
  dependencies: Dependencies;
}

interface Current extends Snapshot {
  stamps: Stamps;
  folders: Stamps;
  components: string[];
}

/** The share of its time that a busy build may spend on looking for changes. */
const SCAN_SHARE = 1 / 10;

/** One tsconfig's program, kept up to date with the disk. */
export class LiveProject {
  readonly #load: () => Project;
  /** Files that a host asked for although the tsconfig leaves them out. */
  readonly #extraRoots = new Set<string>();
  /** Text that a host gave in place of what is on the disk, and what was on the disk then. */
  readonly #texts = new Map<string, { text: string; disk: string | undefined }>();
  #project: { value: Project; stamps: Stamps } | undefined;
  #current: Current | undefined;
  #isStale = false;
  #trustedUntil = 0;

  constructor(load: () => Project) {
    this.#load = load;
  }

  /** The tsconfig, without the cost of a program. */
  get project(): Project {
    if (!this.#project || this.#project.stamps.haveChanged) {
      const readAt = Date.now();
      const value = this.#load();
      this.#project = { value, stamps: new Stamps(value.configFiles, readAt) };
      this.#isStale = true;
    }
    return this.#project.value;
  }

  /** Reads the tsconfig again, since a new file may have joined it. */
  relist(): Project {
    const before = this.project;
    const after = this.#load();
    if (this.#project && String(before.config.rootFiles) !== String(after.config.rootFiles)) {
      this.#project.value = after;
      this.#isStale = true;
    }
    return after;
  }

  /** Makes the next request look at the disk, however recently that was done. */
  distrust(): void {
    this.#trustedUntil = 0;
  }

  /** Makes the next request start afresh. An import that did not resolve leaves no file to watch. */
  expire(): void {
    this.#project = undefined;
  }

  /** A program that holds `file`, with `text` for it where one is given. */
  open(file: string, text?: string): Snapshot & { source: SourceFile | undefined } {
    // What a host made of one module, say for a query, must not change the types that others see.
    for (const [other, { disk }] of [...this.#texts]) {
      if (disk === undefined || (other === file && text !== undefined)) continue;
      this.#texts.delete(other);
      this.#setText(file, text);
    }
    const twin = isComponent(file) ? readComponent(file, text).twin : undefined;
    const [name, wanted] = twin ? [twin.file, twin.text] : [file, text];
    let snapshot = this.#fresh();
    const source = snapshot.program.port.sourceFile(name);
    if (!source || (wanted !== undefined && wanted !== source.text)) {
      if (!source) this.#extraRoots.add(file);
      this.#setText(file, text);
      snapshot = this.#rebuild();
    }
    return { ...snapshot, source: snapshot.program.port.sourceFile(name) };
  }

  holds(file: string): boolean {
    return !!this.#fresh().program.port.sourceFile(file);
  }

  #setText(file: string, text: string | undefined): void {
    const disk = readSource(file);
    if (text === undefined || text === disk) this.#texts.delete(file);
    else this.#texts.set(file, { text, disk });
    this.#isStale = true;
  }

  #fresh(): Snapshot {
    const current = this.#current;
    if (current && !this.#isStale && this.#project && performance.now() < this.#trustedUntil) return current;
    const start = performance.now();
    const { config } = this.project;
    if (!current || this.#isStale || current.stamps.haveChanged) return this.#rebuild();
    if (current.folders.haveChanged) {
      const readAt = Date.now();
      if (String(this.relist().config.rootFiles) !== String(config.rootFiles)) return this.#rebuild();
      if (String(listComponents(dirname(config.file))) !== String(current.components)) return this.#rebuild();
      current.folders = new Stamps(current.folders.paths, readAt);
    }
    // A small project is looked at for nearly every file; a large one must not take quadratic time.
    this.#trustedUntil = start + (performance.now() - start) / SCAN_SHARE;
    return current;
  }

  #rebuild(): Snapshot {
    const readAt = Date.now();
    const project = this.#current ? this.relist() : this.project;
    for (const [file, { disk }] of this.#texts) if (readSource(file) !== disk) this.#texts.delete(file);
    const components = listComponents(dirname(project.config.file));
    const roots = new Set([...project.config.rootFiles, ...this.#extraRoots, ...components]);
    const texts = new Map([...this.#texts].map(([file, { text }]) => [file, text]));
    const origins = new Map<string, string>();
    const allComponents = [...roots].filter(isComponent);
    for (const file of allComponents) {
      const { twin } = readComponent(file, texts.get(file));
      roots.delete(file);
      if (!twin) continue;
      roots.add(twin.file);
      texts.set(twin.file, twin.text);
      origins.set(twin.file, file);
    }
    const program = project.compiler.createProgram({ config: { ...project.config, rootFiles: [...roots] }, texts });
    this.#current?.program.close();
    this.#isStale = false;
    this.#current = {
      project,
      program,
      dependencies: new Dependencies(program.port, project.configFiles, origins),
      components,
      stamps: new Stamps([...readableFiles(program.port), ...allComponents], readAt),
      folders: new Stamps(new Set(projectFiles(program.port).map((file) => dirname(file))), readAt),
    };
    return this.#current;
  }
}
