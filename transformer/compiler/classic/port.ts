import { dirname } from "node:path";
import type * as TS from "typescript";
import { assignedKey, instantiate } from "./instances.js";
import { searcher } from "../memo.js";
import type { Port } from "../port.js";
import { createScanning } from "../scanning.js";

export type TypeScript = typeof TS;

/** What TypeScript 5.5 to 6 have but do not declare. Those lines are closed, so these will not move. */
interface Undeclared {
  getCheckFlags(symbol: TS.Symbol): number;
  CheckFlags: { Readonly: number };
  signatureHasRestParameter(signature: TS.Signature): boolean;
}

/** A mapped type has its `constraintType` once its members have been resolved. */
type Operands = Partial<
  Record<"constraintType" | "type" | "objectType" | "indexType" | "checkType" | "baseType", TS.Type>
>;

/** The port for TypeScript 5.5 to 6. Casts narrow a type to the kind that the port's method is for. */
export function createClassicPort(
  ts: TypeScript,
  program: TS.Program,
  { own = [], constraints = false, unchecked = [] }: Partial<Pick<Port, "own" | "constraints" | "unchecked">> = {},
): Port {
  const checker = program.getTypeChecker();
  const options = program.getCompilerOptions();
  const undeclared = ts as unknown as Undeclared;
  const verdicts = new Map<object, boolean>();
  const objectFlags = (type: TS.Type): number =>
    type.flags & ts.TypeFlags.Object ? (type as TS.ObjectType).objectFlags : 0;
  const targetOf = (type: TS.Type): TS.Type =>
    objectFlags(type) & ts.ObjectFlags.Reference ? (type as TS.TypeReference).target : type;

  const isReadonly = (symbol: TS.Symbol): boolean => {
    const { flags, valueDeclaration: declaration } = symbol;
    if (undeclared.getCheckFlags(symbol) & undeclared.CheckFlags.Readonly || flags & ts.SymbolFlags.EnumMember)
      return true;
    if (flags & ts.SymbolFlags.Accessor) return !(flags & ts.SymbolFlags.SetAccessor);
    if (!declaration) return false;
    if (flags & ts.SymbolFlags.Variable) return !!(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const);
    return !!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly);
  };

  const port: Port = {
    enums: ts,
    own,
    constraints,
    unchecked,
    directory:
      typeof options.configFilePath === "string" ? dirname(options.configFilePath) : program.getCurrentDirectory(),
    strictNullChecks: options.strictNullChecks ?? options.strict ?? parseInt(ts.version) >= 6,

    // A source file has the fields of an outline, though they are not declared.
    ...createScanning(
      ts.createScanner(ts.ScriptTarget.Latest, false),
      ts.SyntaxKind,
      (file) => program.getSourceFile(file) as object,
    ),
    sourceFile: (file) => program.getSourceFile(file),
    isDefaultLibrary(file) {
      const source = program.getSourceFile(file);
      return !!source && program.isSourceFileDefaultLibrary(source);
    },
    mentions: searcher((file) => program.getSourceFile(file)?.text ?? ""),
    fileNames: () => program.getSourceFiles().map(({ fileName }) => fileName),
    importsOf(file) {
      const source: (TS.SourceFile & { imports?: TS.StringLiteral[] }) | undefined = program.getSourceFile(file);
      const filesOf = (specifier: TS.Node): string[] =>
        (checker.getSymbolAtLocation(specifier)?.declarations ?? []).map((node) => node.getSourceFile().fileName);
      return new Map(source?.imports?.map((specifier) => [specifier.text, filesOf(specifier)]));
    },

    // After a type check these answers are cached, so this costs little more than the walk.
    isExportEquals: (node: TS.Node) => ts.isExportAssignment(node) && !!node.isExportEquals,
    exportsOnlyType: (node: TS.Node) => (ts.isExportDeclaration(node) || ts.isExportSpecifier(node)) && node.isTypeOnly,

    filterCalls: (calls: TS.CallExpression[], test) =>
      calls.filter((call) => {
        const signature = checker.getResolvedSignature(call);
        if (!signature) return false;
        const key = signature.declaration ?? signature;
        if (!verdicts.has(key)) verdicts.set(key, test(signature));
        return verdicts.get(key);
      }),
    resolvedSignature: (call: TS.CallExpression) => checker.getResolvedSignature(call),
    typeAt: (node: TS.Node) => checker.getTypeAtLocation(node),
    symbolAt: (node: TS.Node) => checker.getSymbolAtLocation(node),
    resolveValue: (name, from?: TS.Node) => checker.resolveName(name, from, ts.SymbolFlags.Value, false),
    instanceType: (node: TS.Node) => checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(node).symbol),
    isAssignable: (source: TS.Type, target: TS.Type) => checker.isTypeAssignableTo(source, target),

    isError: (type: TS.Type & { intrinsicName?: string }) =>
      type.intrinsicName === "error" || type.intrinsicName === "unresolved",
    isEmpty: (type: TS.Type) => checker.isTypeAssignableTo(type, checker.getNeverType()),
    isArray: (type: TS.Type) => checker.isArrayType(type),
    objectFlags,
    targetOf,
    symbolOf: (type: TS.Type) => type.getSymbol(),
    aliasOf: (type: TS.Type) => type.aliasSymbol,
    aliasArguments: (type: TS.Type) => type.aliasTypeArguments ?? [],
    typeArguments: (type: TS.TypeReference) =>
      objectFlags(type) & ts.ObjectFlags.Reference
        ? checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0)
        : [],
    tupleElements(type: TS.TupleTypeReference) {
      if (!checker.isTupleType(type)) return undefined;
      return type.target.elementFlags.map((flags, index) => {
        const name = type.target.labeledElementDeclarations?.[index]?.name;
        return { flags, label: name && ts.isIdentifier(name) ? name.text : undefined };
      });
    },
    parts: (type: TS.UnionType | TS.StringMappingType) => ("types" in type ? type.types : [type.type]),
    templateTexts: (type: TS.TemplateLiteralType) => type.texts,
    literalValue({ flags, value, intrinsicName }: TS.LiteralType & { intrinsicName?: string }) {
      if (flags & ts.TypeFlags.BooleanLiteral) return intrinsicName === "true";
      return typeof value === "object" ? BigInt((value.negative ? "-" : "") + value.base10Value) : value;
    },
    uniqueName: (type: TS.UniqueESSymbolType) => String(type.escapedName),
    constraint: (type: TS.Type) => checker.getBaseConstraintOfType(type),
    // Asking for the base constraint fills in the field.
    declaredConstraint: (type: TS.Type & { constraint?: TS.Type }) =>
      checker.getBaseConstraintOfType(type) && type.constraint,
    extendsType: (type: TS.ConditionalType) => type.extendsType,
    operands(type: TS.Type & Operands) {
      if (objectFlags(type) & ts.ObjectFlags.Mapped) checker.getPropertiesOfType(type);
      const { constraintType, objectType, indexType, checkType, baseType } = type;
      const keyed = type.flags & ts.TypeFlags.Index ? type.type : undefined;
      return [constraintType, keyed, objectType, indexType, checkType, baseType].filter((operand) => !!operand);
    },
    textOf: (type: TS.Type) => checker.typeToString(type),
    baseTypes(type: TS.Type) {
      const target = targetOf(type);
      return target.isClassOrInterface() ? checker.getBaseTypes(target) : [];
    },
    properties: (type: TS.Type) => checker.getPropertiesOfType(type),
    property: (type: TS.Type, name) => checker.getPropertyOfType(type, name),
    indexes: (type: TS.Type) =>
      checker.getIndexInfosOfType(type).map((info) => ({
        keys: info.keyType,
        type: info.type,
        isReadonly: info.isReadonly,
        isWritten: !!info.declaration,
      })),
    signatures: (type: TS.Type, kind) =>
      checker.getSignaturesOfType(type, kind === "call" ? ts.SignatureKind.Call : ts.SignatureKind.Construct),

    parameters: (signature: TS.Signature) => signature.parameters,
    typeParameters: (signature: TS.Signature) => signature.typeParameters ?? [],
    thisParameter: (signature: TS.Signature) => signature.thisParameter,
    hasRest: (signature: TS.Signature) => undeclared.signatureHasRestParameter(signature),
    returnType: (signature: TS.Signature) => checker.getReturnTypeOfSignature(signature),
    isOptionalParameter: (node: TS.ParameterDeclaration) => checker.isOptionalParameter(node),
    predicate(signature: TS.Signature) {
      const { AssertsThis, AssertsIdentifier } = ts.TypePredicateKind;
      const found = checker.getTypePredicateOfSignature(signature);
      const asserts = found?.kind === AssertsThis || found?.kind === AssertsIdentifier;
      return found && { index: found.parameterIndex, type: found.type, asserts };
    },
    declarationOf: (signature: TS.Signature) => signature.declaration,

    settle: (node, read) => read(port, node),
    instantiate: (signature: TS.Signature, parameter: TS.Type, literals: TS.Type[]) =>
      literals.map((literal) => instantiate(checker, signature, parameter, literal)),
    writeType: (symbol: TS.Symbol) => checker.getTypeOfSymbolAtLocation(symbol, assignedKey(ts)),

    escapedName: (symbol: TS.Symbol) => String(symbol.escapedName),
    typesOf: (symbols: TS.Symbol[]) => symbols.map((symbol) => checker.getTypeOfSymbol(symbol)),
    declarations: (symbol: TS.Symbol) =>
      (symbol.declarations ?? []).map((node) => ({
        file: node.getSourceFile().fileName,
        order: node.pos,
        kind: node.kind,
        node: () => node,
      })),
    aliasedSymbol(symbol: TS.Symbol) {
      const target = checker.getAliasedSymbol(symbol);
      return checker.isUnknownSymbol(target) ? undefined : target;
    },
    areReadonly: (symbols: TS.Symbol[]) => symbols.map(isReadonly),
  };
  return port;
}
