import type * as Ast from "typescript-7/ast";

// The native compiler has no call that instantiates a signature. So a declaration is given one more
// type parameter, whose default holds a copy of the signature for each key:
//
//   get<K extends Keys, __quacks_0 = [[() => Keys extends infer K ? K extends unknown ? [K, (key: K) => V[K]] ...]]>
//
// The copy stands where the original does, so its names mean the same, and the compiler fills in the
// type arguments of whatever encloses it. Only a snapshot of our own ever holds this text.

export const PROBE_NAME = "__quacks_";

/** Asked for a symbol's type at this string, the compiler answers with the type that may be written. */
const ASSIGNMENT = '\n;0[""] = 0;\n';

export type Generic = Ast.Node & Pick<Ast.MethodSignatureDeclaration, "typeParameters" | "parameters" | "type">;

interface Probe {
  node: Generic;
  /** By type parameter, the text of each type whose arms it is instantiated with. */
  sources: Map<string, Set<string>>;
}

export function isGeneric(node: Ast.Node | undefined): node is Generic {
  // Any node may be asked for fields that it lacks.
  const { typeParameters, parameters } = (node ?? {}) as Partial<Generic>;
  return !!typeParameters?.length && !!parameters;
}

export function textOf(node: Ast.Node): string {
  return node.getSourceFile().text.slice(node.getStart(), node.end);
}

const placeOf = ({ node }: Probe): number => node.typeParameters?.at(-1)?.end ?? node.end;

/** The text to add to a program's files. Nodes and positions are those of the program as the user wrote it. */
export class Probes {
  /** Grows with each addition. */
  version = 0;
  /** The file that ends in an assignment. */
  assigning: Ast.SourceFile | undefined;
  readonly #probes: Probe[] = [];
  readonly #searched = new Set<Ast.SourceFile>();

  /** Probes a signature, and those inside its types, which get copied with it. Returns its number. */
  add(node: Generic): number {
    const known = this.#probes.findIndex((probe) => probe.node === node);
    if (known >= 0) return known;
    const sources = (node.typeParameters ?? []).map(({ name }) => [name.text, new Set<string>()] as const);
    const id = this.#probes.push({ node, sources: new Map(sources) }) - 1;
    this.version++;
    const visit = (child: Ast.Node): void => void (isGeneric(child) ? this.add(child) : child.forEachChild(visit));
    for (const { type } of [...node.parameters, node]) if (type) visit(type);
    return id;
  }

  /** Probes each type parameter of a file's signatures that extends `keyof`, which is the usual way to write a key. */
  addLikely(file: Ast.SourceFile | undefined): void {
    const visit = (node: Ast.Node): void => {
      if (!isGeneric(node)) return void node.forEachChild(visit);
      for (const { name, constraint } of node.typeParameters ?? [])
        if (constraint && /^keyof\b/.test(textOf(constraint))) this.addConstraint(this.add(node), name.text);
    };
    if (file && !this.#searched.has(file)) visit(file);
    if (file) this.#searched.add(file);
  }

  /** Only what is asked for is copied: a signature may have ten type parameters, and as many overloads. */
  addConstraint(id: number, parameter: string): void {
    const constraint = this.#probes[id]?.node.typeParameters?.find(({ name }) => name.text === parameter)?.constraint;
    if (constraint) this.addSource(id, parameter, textOf(constraint));
  }

  addSource(id: number, parameter: string, source: string): void {
    const sources = this.#probes[id]?.sources.get(parameter);
    if (sources && sources.size < sources.add(source).size) this.version++;
  }

  addAssignment(file: Ast.SourceFile): void {
    if (!this.assigning) this.version++;
    this.assigning ??= file;
  }

  /** By file, each position and what is inserted there, in order. */
  insertions(): Map<Ast.SourceFile, [number, string][]> {
    const files = new Map<Ast.SourceFile, [number, string][]>();
    if (this.assigning) files.set(this.assigning, [[this.assigning.text.length, ASSIGNMENT]]);
    for (const probe of this.#probes) {
      const file = probe.node.getSourceFile();
      files.set(file, [...(files.get(file) ?? []), [placeOf(probe), this.#parameter(probe)]]);
    }
    for (const insertions of files.values()) insertions.sort(([a], [b]) => a - b);
    return files;
  }

  /** The added type parameter. The function types keep the compiler from working out what nobody asks for. */
  #parameter(probe: Probe, fixed?: string): string {
    const names = [...probe.sources.keys()].filter((name) => name !== fixed);
    const lists = names.map((name) => {
      const sources = [...(probe.sources.get(name) ?? [])];
      const copy = sources.length ? this.#copy(probe, name, fixed) : "";
      const instances = (source: string): string =>
        `() => (${source}) extends infer ${name} ? ${name} extends unknown ? [${name}, ${copy}] : never : never`;
      return `[${sources.map(instances).join()}]`;
    });
    return `, ${PROBE_NAME}${this.#probes.indexOf(probe)} = [${lists.join()}]`;
  }

  /** The signature as a function type, less one or two type parameters. After one, it is probed in turn. */
  #copy(probe: Probe, name: string, fixed: string | undefined): string {
    const { typeParameters, parameters, type } = probe.node;
    const left = [...(typeParameters ?? [])].filter((each) => each.name.text !== name && each.name.text !== fixed);
    const generics = left.length ? `<${left.map(textOf).join()}${fixed ? "" : this.#parameter(probe, name)}>` : "";
    const list = parameters.map(
      ({ dotDotDotToken, name, questionToken, type }) =>
        `${dotDotDotToken ? "..." : ""}${textOf(name)}${questionToken ? "?" : ""}: ${this.#annotation(type)}`,
    );
    return `${generics}(${list.join()}) => ${this.#annotation(type)}`;
  }

  #annotation(type: Ast.Node | undefined): string {
    if (!type) return "any";
    const [file, start] = [type.getSourceFile(), type.getStart()];
    const inside = this.#probes
      .filter((probe) => placeOf(probe) > start && placeOf(probe) < type.end && probe.node.getSourceFile() === file)
      .sort((a, b) => placeOf(a) - placeOf(b));
    return insert(
      textOf(type),
      inside.map((probe) => [placeOf(probe) - start, this.#parameter(probe)]),
    );
  }
}

export function insert(text: string, insertions: [number, string][]): string {
  const pieces = insertions.map(([at, added], index) => text.slice(insertions[index - 1]?.[0] ?? 0, at) + added);
  return pieces.join("") + text.slice(insertions.at(-1)?.[0] ?? 0);
}
