import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";
import { readSource } from "./text.js";
import type { Port } from "./port.js";

export interface NativeModules {
  sync: typeof Sync;
  ast: typeof Ast;
}

/** Each question is a round trip to another process, so it is asked once. */
function cached<Key, Answer>(ask: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new Map<Key, Answer>();
  return (key) => {
    if (!answers.has(key)) answers.set(key, ask(key));
    // The answer itself may be `undefined`.
    return answers.get(key) as Answer;
  };
}

/** As `cached`, for a question that can be asked of many things in one trip. */
function batched<Key, Answer>(ask: (keys: Key[]) => readonly Answer[]): (keys: readonly Key[]) => Answer[] {
  const answers = new Map<Key, Answer | undefined>();
  return (keys) => {
    const open = keys.filter((key) => !answers.has(key));
    if (open.length) ask(open).forEach((answer, index) => answers.set(open[index] as Key, answer));
    // Every key has been answered by now.
    return keys.map((key) => answers.get(key) as Answer);
  };
}

/** The port for the native compiler, 7.1 and later. */
export function createNativePort(
  { sync, ast }: NativeModules,
  api: Sync.API,
  program: Sync.Program,
  directory: string,
): Port {
  const { checker } = program.getProject();
  const options = program.getCompilerOptions();
  const verdicts = new Map<object, boolean>();
  const sourceFile = cached((file: string) => program.getSourceFile(file));
  const fileNames = cached<void, readonly string[]>(() => program.getSourceFileNames());
  const namesByPath = cached<void, Map<string, string>>(
    () => new Map(fileNames().map((file) => [program.getCanonicalFileName(file), file])),
  );
  const textOf = cached((file: string) => readSource(file) ?? sourceFile(file)?.text ?? "");
  const typeArguments = cached((type: Sync.Type) => {
    if (!type.isTypeReference()) return [];
    const count = type.isTupleType()
      ? type.getTarget().elementFlags.length
      : type.getTarget().getTypeParameters().length;
    return count ? checker.getTypeArguments(type).slice(0, count) : [];
  });
  const baseTypes = cached(
    (type: Sync.Type) => (type.isTypeReference() ? type.getTarget() : type).getBaseTypes() ?? [],
  );
  const typesOf = batched((symbols: Sync.Symbol[]) => checker.getTypeOfSymbol(symbols));
  const areReadonly = batched((symbols: Sync.Symbol[]) =>
    api.batch(...symbols.map((symbol) => checker.isReadonlySymbol.gen(symbol))),
  );

  const mayPass = (callee: Sync.Type, test: (signature: Sync.Signature) => boolean): boolean => {
    if (callee.isUnionType()) return callee.getTypes().some((arm) => mayPass(arm, test));
    // The instantiations of one generic method share its symbol.
    const key =
      (callee.isObjectType() && callee.objectFlags & sync.ObjectFlags.Anonymous && callee.getSymbol()) || callee;
    if (!verdicts.has(key))
      verdicts.set(key, callee.getCallSignatures().some(test) || callee.getConstructSignatures().some(test));
    return verdicts.get(key) === true;
  };

  return {
    enums: { ...sync, SyntaxKind: ast.SyntaxKind },
    directory,
    strictNullChecks: options.strictNullChecks ?? options.strict ?? true,

    sourceFile,
    isDefaultLibrary: cached((file) => !!program.getSourceFileMetadata(file)?.isDefaultLibrary),
    fileNames,
    importsOf: cached((file) => {
      const specifiers = sourceFile(file)?.imports.filter(ast.isStringLiteral) ?? [];
      const modules = specifiers.length ? checker.getSymbolAtLocation(specifiers) : [];
      const filesOf = (index: number): string[] =>
        modules[index]?.declarations.map(({ path }) => namesByPath().get(path) ?? path) ?? [];
      return new Map(specifiers.map(({ text }, index) => [text, filesOf(index)]));
    }),

    filterCalls(calls: Ast.CallExpression[], test) {
      const callees = calls.length ? checker.getTypeAtLocation(calls.map((call) => call.expression)) : [];
      return calls.filter((_, index) => callees[index] && mayPass(callees[index], test));
    },
    resolvedSignature: (call: Ast.Node) => checker.getResolvedSignature(call),
    typeAt: (node: Ast.Node) => checker.getTypeAtLocation(node),
    symbolAt: (node: Ast.Node) => checker.getSymbolAtLocation(node),
    resolveValue: (name, from?: Ast.Node) => checker.resolveName(name, sync.SymbolFlags.Value, from),
    instanceType: (node: Ast.ClassDeclaration) => checker.getDeclaredTypeOfSymbol(checker.getSymbolOfDeclaration(node)),
    isAssignable: (source: Sync.Type, target: Sync.Type) => checker.isTypeAssignableTo(source, target),

    isError: (type: Sync.Type) => type.isErrorType() || (type.isIntrinsicType() && type.intrinsicName === "unresolved"),
    isArray: cached(
      (type: Sync.Type) =>
        type.isTypeReference() && /^(Readonly)?Array$/.test(type.getSymbol()?.name ?? "") && checker.isArrayType(type),
    ),
    objectFlags: (type: Sync.Type) => (type.isObjectType() ? type.objectFlags : 0),
    symbolOf: (type: Sync.Type) => type.getSymbol(),
    aliasOf: (type: Sync.Type) => type.getAliasSymbol(),
    aliasArguments: (type: Sync.Type) => type.getAliasTypeArguments(),
    typeArguments,
    tupleElements(type: Sync.Type) {
      if (!type.isTupleType()) return undefined;
      const { elementFlags, labeledElementDeclarations: labels } = type.getTarget();
      return elementFlags.map((flags, index) => {
        const name = labels?.[index]?.resolve()?.name;
        return { flags, label: name && ast.isIdentifier(name) ? name.text : undefined };
      });
    },
    parts: (type: Sync.UnionType | Sync.StringMappingType) =>
      type.isStringMappingType() ? [type.getTarget()] : type.getTypes(),
    templateTexts: (type: Sync.TemplateLiteralType) => type.texts,
    literalValue: (type: Sync.LiteralType) => type.value,
    uniqueName: (type: Sync.UniqueESSymbolType) => String(type.escapedName),
    constraint: cached((type: Sync.Type) => checker.getBaseConstraintOfType(type)),
    operands(type: Sync.Type) {
      if (type.isMappedType()) return [type.getConstraintType()];
      if (type.isIndexType()) return [type.getTarget()];
      if (type.isIndexedAccessType()) return [type.getObjectType(), type.getIndexType()];
      if (type.isConditionalType()) return [type.getCheckType()];
      return type.isSubstitutionType() ? [type.getBaseType()] : [];
    },
    textOf: (type: Sync.Type) => checker.typeToString(type),
    baseTypes,
    properties: (type: Sync.Type) => type.getProperties(),
    property: (type: Sync.Type, name) => checker.getPropertyOfType(type, name),
    indexes: (type: Sync.Type) =>
      type.getIndexInfos().map((info) => ({ keys: info.keyType, type: info.valueType, isReadonly: info.isReadonly })),
    signatures: (type: Sync.Type, kind) => (kind === "call" ? type.getCallSignatures() : type.getConstructSignatures()),

    parameters: (signature: Sync.Signature) => signature.getParameters(),
    thisParameter: (signature: Sync.Signature) => signature.getThisParameter(),
    hasRest: (signature: Sync.Signature) => signature.hasRestParameter,
    returnType: (signature: Sync.Signature) => signature.getReturnType(),
    isOptionalParameter: (node: Ast.ParameterDeclaration) => checker.isOptionalParameter(node),

    escapedName: (symbol: Sync.Symbol) => String(symbol.escapedName),
    typesOf,
    declaredType: (symbol: Sync.Symbol) => checker.getDeclaredTypeOfSymbol(symbol),
    declarations: (symbol: Sync.Symbol) =>
      symbol.declarations.map((handle) => ({
        file: handle.path,
        order: handle.index,
        kind: handle.kind,
        node: () => handle.resolve(),
      })),
    aliasedSymbol(symbol: Sync.Symbol) {
      const target = checker.getAliasedSymbol(symbol);
      return checker.isUnknownSymbol(target) ? undefined : target;
    },
    areReadonly,
    hasTag: (symbol: Sync.Symbol, tag) =>
      symbol.declarations.some(({ path }) => textOf(path).includes(`@${tag}`)) &&
      symbol.getJsDocTags(checker).some(({ name }) => name === tag),
  };
}
