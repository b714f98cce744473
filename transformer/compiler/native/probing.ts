import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";
import type { Port, SyntaxNode } from "../port.js";
import { insert, isGeneric, PROBE_NAME, Probes, textOf } from "./probes.js";
import type { Generic } from "./probes.js";

/** The part of the port that the native compiler can answer only about text that was added to the program. */
export type Probed = Pick<Port, "typeParameters" | "instantiate" | "writeType" | "settle" | "expectKeys">;

export interface Layer {
  port: Port;
  program: Sync.Program;
  close(): void;
}

/** Ends a run of `settle`'s callback early, since the program is about to get more probes. */
class ProbesChanged extends Error {}

/** Keeps the user's program, and beside it one with the probes that have been asked for so far. */
export class Prober {
  readonly #probes = new Probes();
  readonly #api: Sync.API;
  readonly #base: Sync.Program;
  readonly #open: (texts: [string, string][]) => Layer;
  #latest: (Layer & { version: number; insertions: Map<string, [number, string][]> }) | undefined;
  #isSettling = false;

  constructor(api: Sync.API, base: Sync.Program, open: (texts: [string, string][]) => Layer) {
    this.#api = api;
    this.#base = base;
    this.#open = open;
  }

  close(): void {
    this.#latest?.close();
  }

  /** @param portOf The finished port that these answers are part of. */
  answersFor(program: Sync.Program, portOf: () => Port): Probed {
    return {
      typeParameters: (signature: Sync.Signature) => allParameters(signature).filter((each) => !isProbe(each)),
      instantiate: (signature: Sync.Signature, parameter: Sync.Type, keys: Sync.Type[], position) =>
        this.#instantiate(program, signature, parameter, keys, position),
      writeType: (symbol: Sync.Symbol) => this.#writeType(program, symbol),
      settle: (node: Ast.Node, read) => this.#settle(portOf(), node, read),
      expectKeys: (files) => this.#expectKeys(files),
    };
  }

  #expectKeys(files: string[]): void {
    if (!this.#isSettling) return;
    const { version } = this.#probes;
    for (const file of files) this.#probes.addLikely(this.#base.getSourceFile(file));
    if (this.#probes.version > version) throw new ProbesChanged();
  }

  /** Nothing, if `read` was ended early. */
  #attempt<Result>(read: () => Result): { result: Result } | undefined {
    const wasSettling = this.#isSettling;
    this.#isSettling = true;
    try {
      return { result: read() };
    } catch (error) {
      if (error instanceof ProbesChanged) return undefined;
      throw error;
    } finally {
      this.#isSettling = wasSettling;
    }
  }

  #settle<Result>(own: Port, node: Ast.Node, read: (port: Port, node: SyntaxNode) => Result): Result {
    const { fileName } = node.getSourceFile();
    for (;;) {
      const latest = this.#latest;
      const shift = (at: number): number =>
        (latest?.insertions.get(fileName) ?? []).reduce((sum, [to, text]) => (to < at ? sum + text.length : sum), at);
      const twin = latest && find(latest.program.getSourceFile(fileName), node, shift(node.pos), shift(node.end));
      const outcome = this.#attempt(() => (twin ? read(latest.port, twin) : read(own, node)));
      if (outcome && this.#probes.version === (latest?.version ?? 0)) return outcome.result;
      const files = [...this.#probes.insertions()];
      this.#latest = {
        ...this.#open(files.map(([file, insertions]) => [file.fileName, insert(file.text, insertions)])),
        version: this.#probes.version,
        insertions: new Map(files.map(([file, insertions]) => [file.fileName, insertions])),
      };
      latest?.close();
    }
  }

  /** A node as the user wrote it. There is none for a node in added text. */
  #original(program: Sync.Program, node: Ast.Node): Ast.Node | undefined {
    if (program === this.#base) return node;
    const { fileName } = node.getSourceFile();
    const unshift = (at: number): number =>
      (this.#latest?.insertions.get(fileName) ?? []).reduce(
        (left, [to, text]) => (to < left ? left - text.length : left),
        at,
      );
    return find(this.#base.getSourceFile(fileName), node, unshift(node.pos), unshift(node.end));
  }

  #instantiate(
    program: Sync.Program,
    signature: Sync.Signature,
    parameter: Sync.Type,
    keys: Sync.Type[],
    position: number,
  ): (Sync.Signature | undefined)[] {
    const { checker } = program.getProject();
    const all = allParameters(signature);
    const probe = all.find(isProbe);
    const items = (tuple: Sync.Type | undefined): readonly Sync.Type[] =>
      tuple?.isTupleType() ? checker.getTypeArguments(tuple) : [];
    const lists = items(probe && checker.getDefaultFromTypeParameter(probe));
    const instances = new Map<Sync.Type | undefined, Sync.Type | undefined>();
    const lazies = items(lists[all.findIndex((each) => each === parameter)]);
    for (const lazy of lazies) {
      const pairs = armsOf(lazy.getCallSignatures()[0]?.getReturnType()).filter((arm) => arm.isTupleType());
      for (const [key, instance] of this.#api.batch(...pairs.map((pair) => checker.getTypeArguments.gen(pair))))
        instances.set(key, instance);
    }

    const missing = keys.filter((key) => !instances.has(key));
    const declaration = missing.length ? signature.declaration?.resolve() : undefined;
    if (isGeneric(declaration)) {
      const original = probe ? undefined : this.#original(program, declaration);
      const id = isGeneric(original)
        ? this.#probes.add(original)
        : Number(probe && nameOf(probe).slice(PROBE_NAME.length));
      const name = nameOf(parameter);
      // The constraint as written is tried first, unless it is plain that it does not list these keys.
      this.#probes.addConstraint(id, name);
      const listed = !lazies.length ? armsOf(checker.getBaseConstraintOfType(parameter)) : [];
      const unlisted = missing.filter((key) => !listed.includes(key));
      for (const source of sourcesOf(unlisted, declaration, name, position)) this.#probes.addSource(id, name, source);
    }
    this.#api.batch(...keys.flatMap((key) => instances.get(key)?.getCallSignatures.gen() ?? []));
    return keys.map((key) => instances.get(key)?.getCallSignatures()[0]);
  }

  #writeType(program: Sync.Program, symbol: Sync.Symbol): Sync.Type | undefined {
    const declaration = symbol.declarations[0]?.resolve();
    const file = declaration && this.#base.getSourceFile(declaration.getSourceFile().fileName);
    const isAsked = this.#probes.assigning;
    if (file) this.#probes.addAssignment(file);
    const source = isAsked && program !== this.#base ? program.getSourceFile(isAsked.fileName) : undefined;
    if (!source?.text.endsWith('0[""] = 0;\n')) return undefined;
    // The file ends in the assignment that `Probes` wrote.
    const { expression } = source.statements.at(-1) as Ast.ExpressionStatement;
    const target = (expression as Ast.BinaryExpression).left as Ast.ElementAccessExpression;
    return program.getProject().checker.getTypeOfSymbolAtLocation(symbol, target.argumentExpression);
  }
}

/** The text of types that have these keys among their arms. */
function sourcesOf(keys: Sync.Type[], { parameters }: Generic, name: string, position: number): string[] {
  const plain = keys.flatMap((key) => (key.isLiteralType() && !key.getSymbol() ? JSON.stringify(key.value) : []));
  // An enum's member has no spelling that is sure to be in scope, but the type of the key's parameter may list it.
  const own = parameters.filter((parameter) => textOf(parameter.name) !== "this")[position]?.type;
  const within = (extreme: string): string[] =>
    own && plain.length < keys.length ? [`[${extreme}] extends [infer ${name}] ? (${textOf(own)}) : never`] : [];
  return [...(plain.length ? [plain.join(" | ")] : []), ...within("never"), ...within("unknown")];
}

function allParameters(signature: Sync.Signature): readonly Sync.TypeParameter[] {
  return signature.typeParameters?.length ? signature.getTypeParameters() : [];
}

function nameOf(type: Sync.Type): string {
  return type.getSymbol()?.name ?? "";
}

function isProbe(parameter: Sync.Type): boolean {
  return nameOf(parameter).startsWith(PROBE_NAME);
}

function armsOf(type: Sync.Type | undefined): readonly Sync.Type[] {
  return type?.isUnionType() ? type.getTypes() : type ? [type] : [];
}

/** The node of the same kind as `like` that spans just this range. */
function find(within: Ast.Node | undefined, like: Ast.Node, pos: number, end: number): Ast.Node | undefined {
  let node = within;
  while (node && !(node.kind === like.kind && node.pos === pos && node.end === end))
    node = node.forEachChild((child) => (child.pos <= pos && end <= child.end ? child : undefined));
  return node;
}
