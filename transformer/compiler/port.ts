// The questions that the reader asks of a compiler. Each back end takes its own types for these
// opaque ones, which method parameters allow without casts.

import type { Enums } from "./enums.js";

export type { Enums };

export interface CompilerType {
  readonly flags: number;
}

export interface CompilerSymbol {
  readonly flags: number;
  readonly name: string;
}

export type CompilerSignature = object;

/**
 * Both compilers name the fields of their syntax alike. Which are there depends on `kind`. Two are tagged, since a
 * self-checked build would walk the whole file through them at each call that is given a node.
 *
 * No boolean field of a node is listed here. The native compiler keeps several in one bit, whose meaning depends on
 * `kind`, so each is a question of the port, which tests the kind first.
 */
export interface SyntaxNode {
  readonly kind: number;
  readonly pos: number;
  readonly end: number;
  /** A source file has none. @unchecked */
  readonly parent: SyntaxNode | undefined;
  forEachChild(visit: (child: SyntaxNode) => void): unknown;
  getStart(): number;
  getSourceFile(): SourceFile;
  readonly text?: string;
  readonly name?: SyntaxNode;
  readonly expression?: SyntaxNode;
  readonly arguments?: readonly SyntaxNode[];
  readonly typeArguments?: readonly SyntaxNode[];
  readonly typeParameters?: readonly SyntaxNode[];
  readonly parameters?: readonly SyntaxNode[];
  readonly type?: SyntaxNode;
  readonly body?: SyntaxNode;
  /** @unchecked */
  readonly statements?: readonly SyntaxNode[];
  readonly members?: readonly SyntaxNode[];
  readonly modifiers?: readonly SyntaxNode[];
  readonly initializer?: SyntaxNode;
  readonly questionToken?: SyntaxNode;
  readonly asteriskToken?: SyntaxNode;
  readonly dotDotDotToken?: SyntaxNode;
  readonly propertyName?: SyntaxNode;
  readonly whenTrue?: SyntaxNode;
  readonly whenFalse?: SyntaxNode;
  readonly thenStatement?: SyntaxNode;
  readonly elseStatement?: SyntaxNode;
  readonly tryBlock?: SyntaxNode;
  readonly catchClause?: SyntaxNode;
  readonly block?: SyntaxNode;
  readonly flags?: number;
  readonly heritageClauses?: readonly SyntaxNode[];
  readonly types?: readonly SyntaxNode[];
  readonly token?: number;
  readonly properties?: readonly SyntaxNode[];
  readonly elements?: readonly SyntaxNode[];
  readonly left?: SyntaxNode;
  readonly right?: SyntaxNode;
  readonly importClause?: SyntaxNode;
  readonly namedBindings?: SyntaxNode;
  readonly moduleSpecifier?: SyntaxNode;
  readonly exportClause?: SyntaxNode;
  readonly declarationList?: SyntaxNode;
  readonly declarations?: readonly SyntaxNode[];
  readonly typeName?: SyntaxNode;
  readonly qualifier?: SyntaxNode;
  readonly exprName?: SyntaxNode;
  readonly elementType?: SyntaxNode;
  readonly objectType?: SyntaxNode;
  readonly indexType?: SyntaxNode;
  readonly checkType?: SyntaxNode;
  readonly extendsType?: SyntaxNode;
  readonly trueType?: SyntaxNode;
  readonly falseType?: SyntaxNode;
  readonly typeParameter?: SyntaxNode;
  readonly nameType?: SyntaxNode;
  readonly constraint?: SyntaxNode;
  /** A type parameter's default, which the native compiler calls `defaultType`. */
  readonly default?: SyntaxNode;
  readonly defaultType?: SyntaxNode;
  readonly operator?: number;
}

export interface SourceFile extends SyntaxNode {
  readonly fileName: string;
  readonly text: string;
  readonly isDeclarationFile: boolean;
  /** Set in a module. */
  readonly externalModuleIndicator?: unknown;
}

export interface Declaration {
  /** In lower case where the file system ignores case. */
  readonly file: string;
  /** Orders the declarations of one file. */
  readonly order: number;
  readonly kind: number;
  /** The native compiler has to send the whole file for this. */
  node(): SyntaxNode | undefined;
}

export interface TupleElement {
  flags: number;
  label: string | undefined;
}

export interface IndexInfo {
  keys: CompilerType;
  type: CompilerType;
  isReadonly: boolean;
  /** It is written as an index signature, and not made by a mapped type or inferred by the compiler. */
  isWritten: boolean;
}

/** `x is T`, `asserts x is T` or `asserts x`. */
export interface Predicate {
  /** The parameter's position, or `undefined` for `this`. */
  index: number | undefined;
  type: CompilerType | undefined;
  asserts: boolean;
}

/** Says what is about to be asked. It changes no answer. */
export interface Lookahead {
  /** Whether the parameters of what these calls call have a member named `brand`. */
  callees(calls: SyntaxNode[], brand: string): void;
  /** The types of these members of the calls' parameters, and the types that they are made of. */
  sites(calls: SyntaxNode[], marks: string[]): void;
  /** What these types are, and which types they refer to. */
  types(types: CompilerType[], withSignatures: boolean): void;
  /** What these signatures take and give. */
  signatures(signatures: CompilerSignature[]): void;
}

export interface Port {
  readonly enums: Enums;
  /** The folder of the tsconfig. */
  readonly directory: string;
  /** As in `Config`. It is fixed for a port, so what is cached by port holds. */
  readonly own: readonly string[];
  /** As in `Config`. */
  readonly constraints: boolean;
  /** As in `Config`. */
  readonly unchecked: readonly string[];
  readonly strictNullChecks: boolean;
  /** Where each question is a round trip. */
  readonly lookahead?: Lookahead;
  /** Rules out calls that are known to take no shape, so that nothing is asked about them. */
  readonly mayBeSite?: (call: SyntaxNode) => boolean;

  sourceFile(file: string): SourceFile | undefined;
  isDefaultLibrary(file: string): boolean;
  mentions(file: string, word: string): boolean;
  /** Every module name that a text imports, and perhaps other strings. */
  specifiersIn(text: string): Set<string>;
  /** The block comments among the trivia that starts at a position. */
  commentsAt(text: string, position: number): { start: number; end: number }[];
  /** Whether what a file with this text declares may be seen without importing it. */
  declaresGlobals(file: string, text: string): boolean;
  fileNames(): readonly string[];
  /** By specifier, the files that declare each module that a file imports, for its types or its values. */
  importsOf(file: string): Map<string, string[]>;

  /** Whether a statement is `export = value`. */
  isExportEquals(statement: SyntaxNode): boolean;
  /** Whether an `export` statement, or one name in its braces, is marked `type`. */
  exportsOnlyType(node: SyntaxNode): boolean;

  /** The calls whose callee may have a signature that passes `test`. It is asked once for a declaration. */
  filterCalls(calls: SyntaxNode[], test: (signature: CompilerSignature) => boolean): SyntaxNode[];
  resolvedSignature(call: SyntaxNode): CompilerSignature | undefined;
  typeAt(node: SyntaxNode): CompilerType;
  symbolAt(node: SyntaxNode): CompilerSymbol | undefined;
  /** The value of that name as seen from a node, or the global one. */
  resolveValue(name: string, from?: SyntaxNode): CompilerSymbol | undefined;
  instanceType(classNode: SyntaxNode): CompilerType;
  isAssignable(source: CompilerType, target: CompilerType): boolean;

  isError(type: CompilerType): boolean;
  /** Whether an intersection has no values, as when its parts disagree on a discriminant. */
  isEmpty(type: CompilerType): boolean;
  isArray(type: CompilerType): boolean;
  objectFlags(type: CompilerType): number;
  symbolOf(type: CompilerType): CompilerSymbol | undefined;
  aliasOf(type: CompilerType): CompilerSymbol | undefined;
  aliasArguments(type: CompilerType): readonly CompilerType[];
  /** Of a reference, without the `this` that the compiler adds. */
  typeArguments(type: CompilerType): readonly CompilerType[];
  /** `Map<K, V>` for `Map<string, number>`; any type that is no reference, itself. */
  targetOf(type: CompilerType): CompilerType;
  tupleElements(type: CompilerType): TupleElement[] | undefined;
  /** Of a union, an intersection, a template or a string mapping. */
  parts(type: CompilerType): readonly CompilerType[];
  templateTexts(type: CompilerType): readonly string[];
  literalValue(type: CompilerType): string | number | boolean | bigint;
  /** The escaped name of the members that a `unique symbol` type keys. */
  uniqueName(type: CompilerType): string;
  constraint(type: CompilerType): CompilerType | undefined;
  /** What a type parameter extends, as it is written: other type parameters stay in it. */
  declaredConstraint(parameter: CompilerType): CompilerType | undefined;
  /** What a conditional type tests for. */
  extendsType(type: CompilerType): CompilerType;
  /** What `keyof`, an indexed access or a conditional type works on; the keys of a mapped type. */
  operands(type: CompilerType): CompilerType[];
  /** The compiler's own text, for build errors only. */
  textOf(type: CompilerType): string;
  baseTypes(type: CompilerType): readonly CompilerType[];
  properties(type: CompilerType): readonly CompilerSymbol[];
  property(type: CompilerType, name: string): CompilerSymbol | undefined;
  indexes(type: CompilerType): IndexInfo[];
  signatures(type: CompilerType, kind: "call" | "construct"): readonly CompilerSignature[];

  parameters(signature: CompilerSignature): readonly CompilerSymbol[];
  typeParameters(signature: CompilerSignature): readonly CompilerType[];
  thisParameter(signature: CompilerSignature): CompilerSymbol | undefined;
  hasRest(signature: CompilerSignature): boolean;
  returnType(signature: CompilerSignature): CompilerType;
  isOptionalParameter(node: SyntaxNode): boolean;
  predicate(signature: CompilerSignature): Predicate | undefined;
  declarationOf(signature: CompilerSignature): SyntaxNode | undefined;

  /**
   * Runs `read`, inside which the next two questions get their answers. It may be run several times,
   * with another port and that port's twin of `node`, so its result must hold nothing of either.
   */
  settle<Result>(node: SyntaxNode, read: (port: Port, node: SyntaxNode) => Result): Result;
  /**
   * Says that the signatures in these files whose type parameters extend `keyof` may be instantiated. It changes no
   * answer. Inside `settle` it may throw, which ends the current run of `read` and starts another.
   */
  readonly expectKeys?: (files: string[]) => void;
  /** The signature with each literal in turn for one type parameter, which the parameter at `position` takes. */
  instantiate(
    signature: CompilerSignature,
    parameter: CompilerType,
    literals: CompilerType[],
    position: number,
  ): (CompilerSignature | undefined)[];
  /** What may be assigned to a member. */
  writeType(symbol: CompilerSymbol): CompilerType | undefined;

  escapedName(symbol: CompilerSymbol): string;
  typesOf(symbols: readonly CompilerSymbol[]): readonly CompilerType[];
  declarations(symbol: CompilerSymbol): readonly Declaration[];
  aliasedSymbol(symbol: CompilerSymbol): CompilerSymbol | undefined;
  areReadonly(symbols: readonly CompilerSymbol[]): boolean[];
}
