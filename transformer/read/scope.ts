import type { CompilerSymbol, CompilerType, Port, SyntaxNode } from "../compiler/port.js";
import { definedArms, hasModifier, is, parametersIn, typeOf } from "./facts.js";
import type { Surroundings } from "./reader.js";

export const BRAND = "~quacks";

/** How code at a call site reaches a shape that it was given. */
export interface Reference {
  name: string;
  /** It is a field of `this`. */
  isField: boolean;
  /** The body of its function, when an inner declaration hides the parameter from the site. */
  hiddenIn?: SyntaxNode;
}

/** The `Shape<T>` among a parameter's types. It is known by its brand alone. */
export function shapeIn(port: Port, type: CompilerType): CompilerType | undefined {
  const [only, second] = definedArms(port, type);
  return only && !second && is(port, only, "Object", "Intersection") && port.property(only, BRAND) ? only : undefined;
}

/** The `T` of a `Shape<T>`. */
export function shapeArgument(port: Port, shape: CompilerType): CompilerType | undefined {
  const brand = port.property(shape, BRAND);
  const [signature] = brand ? port.signatures(typeOf(port, brand), "call") : [];
  return signature && port.returnType(signature);
}

/** The type parameters and shapes of the functions and classes around one call site. */
export class Scope implements Surroundings {
  /** What the descriptor's inputs stand for, in their order. */
  readonly inputs: Reference[] = [];
  readonly listsMethods: boolean;
  readonly describes: boolean;
  readonly #port: Port;
  readonly #site: SyntaxNode;
  readonly #ancestors = new Set<SyntaxNode>();
  readonly #shapes = new Map<CompilerType, Reference>();

  constructor(port: Port, site: SyntaxNode, listsMethods = false, describes = false) {
    this.describes = describes;
    this.listsMethods = listsMethods;
    this.#port = port;
    this.#site = site;
    for (let node: SyntaxNode | undefined = site; node; node = node.parent) this.#ancestors.add(node);
    // Only a generic declaration can have a shape worth passing on.
    if (this.isGeneric) this.#collect();
  }

  get isGeneric(): boolean {
    return [...this.#ancestors].some((node) => node.typeParameters?.length);
  }

  hasShape(type: CompilerType): boolean {
    return this.#shapes.has(type);
  }

  inputFor(type: CompilerType): number | undefined {
    const reference = this.#shapes.get(type);
    if (!reference) return undefined;
    if (!this.inputs.includes(reference)) this.inputs.push(reference);
    return this.inputs.indexOf(reference);
  }

  owns(parameter: CompilerType): boolean {
    const symbol = this.#port.symbolOf(parameter);
    const declarations = symbol ? this.#port.declarations(symbol).map((declaration) => declaration.node()) : [];
    // The `this` type is declared by its class, and any other by its function's or class's list.
    return declarations.some((node) => [node, node?.parent].some((each) => each && this.#ancestors.has(each)));
  }

  #collect(): void {
    const { ArrowFunction, ClassStaticBlockDeclaration, PropertyDeclaration, StaticKeyword } =
      this.#port.enums.SyntaxKind;
    let hasThis = true;
    let child = this.#site;
    for (const node of this.#ancestors) {
      if (node.parameters) this.#collectParameters(node, node.parameters, child);
      const bindsThis = node.parameters
        ? node.kind !== ArrowFunction
        : node.kind === PropertyDeclaration || node.kind === ClassStaticBlockDeclaration;
      if (bindsThis && hasThis) {
        const isInstanceMember = node.kind !== ClassStaticBlockDeclaration && !hasModifier(node, StaticKeyword);
        if (isInstanceMember && node.parent?.members) this.#collectFields(node.parent);
        hasThis = false;
      }
      child = node;
    }
  }

  #collectParameters(owner: SyntaxNode, parameters: readonly SyntaxNode[], from: SyntaxNode): void {
    const port = this.#port;
    for (const parameter of parameters) {
      // A default value sees only the parameters before it.
      if (parameter === from) return;
      const name = parameter.name?.kind === port.enums.SyntaxKind.Identifier ? parameter.name.text : undefined;
      const type = name && parameter.name && this.#suppliedBy(port.symbolAt(parameter.name));
      if (!name || !type) continue;
      const seen = port.resolveValue(name, this.#site);
      const isVisible = seen && port.declarations(seen).some((declaration) => declaration.node() === parameter);
      if (isVisible) this.#shapes.set(type, { name, isField: false });
      else if (from === owner.body) this.#shapes.set(type, { name, isField: false, hiddenIn: from });
    }
  }

  #collectFields(classNode: SyntaxNode): void {
    const port = this.#port;
    for (const field of port.properties(port.instanceType(classNode))) {
      const isPrivateName = port.escapedName(field).startsWith("__#");
      const isReachable =
        !isPrivateName || port.declarations(field).some((declaration) => declaration.node()?.parent === classNode);
      const type = isReachable && /^#?[\p{ID_Continue}$]+$/u.test(field.name) && this.#suppliedBy(field);
      if (type) this.#shapes.set(type, { name: field.name, isField: true });
    }
  }

  /** The type that a variable holds the shape of, unless a nearer one does. */
  #suppliedBy(symbol: CompilerSymbol | undefined): CompilerType | undefined {
    const port = this.#port;
    const shape = symbol && shapeIn(port, typeOf(port, symbol));
    const type = shape && shapeArgument(port, shape);
    // A `Shape<Duck>` that may be `undefined` is no better than reading `Duck` here.
    return type &&
      !this.#shapes.has(type) &&
      (parametersIn(port, type).length || port.objectFlags(type) & port.enums.ObjectFlags.Anonymous)
      ? type
      : undefined;
  }
}
