import type * as Ast from "typescript-7/ast";
import type * as Sync from "typescript-7/sync";
import { cached, searcher } from "../memo.js";
import { createLookahead } from "./lookahead.js";
import type { Prober } from "./probing.js";
import { createQuestions } from "./questions.js";
import type { Port } from "../port.js";
import { createScanning } from "../scanning.js";
import { readSource } from "../text.js";

export interface NativeModules {
  sync: typeof Sync;
  ast: typeof Ast;
}

/** The port for the native compiler, 7.1 and later. Each question is a round trip to it, so answers are kept. */
export function createNativePort(
  { sync, ast }: NativeModules,
  api: Sync.API,
  program: Sync.Program,
  prober: Prober,
  project: Pick<Port, "directory" | "own" | "constraints" | "unchecked">,
  texts?: ReadonlyMap<string, string>,
): Port {
  const { checker } = program.getProject();
  const options = program.getCompilerOptions();
  const verdicts = new Map<object, boolean>();
  const sourceFile = cached((file: string) => program.getSourceFile(file));
  const fileNames = cached<void, readonly string[]>(() => {
    const files = program.getSourceFileNames();
    // Each of these is about to be asked whether it is the language's.
    api.batch(...files.filter((file) => file.includes("/lib.")).map((file) => program.getSourceFileMetadata.gen(file)));
    return files;
  });
  const namesByPath = cached<void, Map<string, string>>(
    () => new Map(fileNames().map((file) => [program.getCanonicalFileName(file), file])),
  );
  const ask = createQuestions(sync, ast, api, checker);
  const { isMethod } = ask;
  const isAssignable = cached((target: Sync.Type) =>
    cached((source: Sync.Type) => checker.isTypeAssignableTo(source, target)),
  );
  const targetOf = (type: Sync.Type): Sync.Type => (type.isTypeReference() ? type.getTarget() : type);
  const baseTypes = cached((type: Sync.Type) => targetOf(type).getBaseTypes() ?? []);
  const isArray = cached(
    (generic: Sync.Type) => /^(Readonly)?Array$/.test(generic.getSymbol()?.name ?? "") && checker.isArrayType(generic),
  );
  const globalValue = cached((name: string) => checker.resolveName(name, sync.SymbolFlags.Value));

  const mayPass = (callee: Sync.Type, test: (signature: Sync.Signature) => boolean): boolean => {
    if (callee.isUnionType()) return callee.getTypes().some((arm) => mayPass(arm, test));
    const key = ask.originOf(callee);
    if (!verdicts.has(key))
      verdicts.set(key, [...ask.signatures.call(callee), ...ask.signatures.construct(callee)].some(test));
    return verdicts.get(key) === true;
  };

  const port: Port = {
    ...prober.answersFor(program, () => port),
    enums: { ...sync, SyntaxKind: ast.SyntaxKind },
    ...project,
    strictNullChecks: options.strictNullChecks ?? options.strict ?? true,
    lookahead: createLookahead(sync, api, ask),

    ...createScanning(ast.createScanner(false), ast.SyntaxKind, sourceFile),
    sourceFile,
    isDefaultLibrary: cached((file) => !!program.getSourceFileMetadata(file)?.isDefaultLibrary),
    mentions: searcher((file) => texts?.get(file) ?? readSource(file) ?? ""),
    fileNames,
    importsOf: cached((file) => {
      const specifiers = sourceFile(file)?.imports.filter(ast.isStringLiteral) ?? [];
      const modules = specifiers.length ? checker.getSymbolAtLocation(specifiers) : [];
      const filesOf = (index: number): string[] =>
        modules[index]?.declarations.map(({ path }) => namesByPath().get(path) ?? path) ?? [];
      return new Map(specifiers.map(({ text }, index) => [text, filesOf(index)]));
    }),

    isExportEquals: (node: Ast.Node) => ast.isExportAssignment(node) && !!node.isExportEquals,
    exportsOnlyType: (node: Ast.Node) =>
      (ast.isExportDeclaration(node) || ast.isExportSpecifier(node)) && !!node.isTypeOnly,

    filterCalls(calls: Ast.CallExpression[], test) {
      const callees = ask.typesAt(calls.map((call) => call.expression));
      return calls.filter((_, index) => callees[index] && mayPass(callees[index], test));
    },
    resolvedSignature: ask.resolvedSignature,
    // There is an answer for each node.
    typeAt: (node: Ast.Node) => ask.typesAt([node])[0] as Sync.Type,
    symbolAt: (node: Ast.Node) => checker.getSymbolAtLocation(node),
    resolveValue: (name, from?: Ast.Node) =>
      from ? checker.resolveName(name, sync.SymbolFlags.Value, from) : globalValue(name),
    instanceType: (node: Ast.ClassDeclaration) => checker.getDeclaredTypeOfSymbol(checker.getSymbolOfDeclaration(node)),
    isAssignable: (source: Sync.Type, target: Sync.Type) => isAssignable(target)(source),

    isError: (type: Sync.Type) => type.isErrorType() || (type.isIntrinsicType() && type.intrinsicName === "unresolved"),
    isEmpty: ask.isEmpty,
    isArray: (type: Sync.Type) => type.isTypeReference() && isArray(type.getTarget()),
    objectFlags: (type: Sync.Type) => (type.isObjectType() ? type.objectFlags : 0),
    symbolOf: (type: Sync.Type) => type.getSymbol(),
    aliasOf: (type: Sync.Type) => type.getAliasSymbol(),
    aliasArguments: (type: Sync.Type) => type.getAliasTypeArguments(),
    typeArguments: ask.typeArguments,
    targetOf,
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
    constraint: ask.constraint,
    declaredConstraint: ask.declaredConstraint,
    extendsType: (type: Sync.ConditionalType) => type.getExtendsType(),
    operands(type: Sync.Type) {
      if (type.isMappedType()) return [type.getConstraintType()];
      if (type.isIndexType()) return [type.getTarget()];
      if (type.isIndexedAccessType()) return [type.getObjectType(), type.getIndexType()];
      if (type.isConditionalType()) return [type.getCheckType()];
      return type.isSubstitutionType() ? [type.getBaseType()] : [];
    },
    textOf: (type: Sync.Type) => checker.typeToString(type),
    baseTypes,
    properties: (type: Sync.Type) => (isMethod(type) ? [] : type.getProperties()),
    property: (type: Sync.Type, name) => ask.property(name)(type),
    indexes: (type: Sync.Type) =>
      (isMethod(type) ? [] : type.getIndexInfos()).map((info) => ({
        keys: info.keyType,
        type: info.valueType,
        isReadonly: info.isReadonly,
        isWritten: !!info.declaration,
      })),
    signatures: (type: Sync.Type, kind) => ask.signatures[kind](type),

    parameters: ask.parameters,
    thisParameter: (signature: Sync.Signature) => signature.getThisParameter(),
    hasRest: (signature: Sync.Signature) => signature.hasRestParameter,
    returnType: (signature: Sync.Signature) => signature.getReturnType(),
    isOptionalParameter: cached((node: Ast.ParameterDeclaration) => checker.isOptionalParameter(node)),
    predicate: cached((signature: Sync.Signature) => {
      const { AssertsThis, AssertsIdentifier } = sync.TypePredicateKind;
      const found = ask.predicate(signature);
      const asserts = found?.kind === AssertsThis || found?.kind === AssertsIdentifier;
      const isOfThis = found?.kind === AssertsThis || found?.kind === sync.TypePredicateKind.This;
      return found && { index: isOfThis ? undefined : found.parameterIndex, type: found.type, asserts };
    }),
    declarationOf: (signature: Sync.Signature) => signature.declaration?.resolve(),

    escapedName: (symbol: Sync.Symbol) => String(symbol.escapedName),
    typesOf: ask.typesOf,
    declarations: cached((symbol: Sync.Symbol) =>
      symbol.declarations.map((handle) => ({
        // Where the disk ignores case, a handle has its path in lower case.
        file: namesByPath().get(handle.path) ?? handle.path,
        order: handle.index,
        kind: handle.kind,
        node: () => handle.resolve(),
      })),
    ),
    aliasedSymbol(symbol: Sync.Symbol) {
      const target = checker.getAliasedSymbol(symbol);
      return checker.isUnknownSymbol(target) ? undefined : target;
    },
    areReadonly: ask.areReadonly,
  };
  return port;
}
