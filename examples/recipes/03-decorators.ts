// Decorators with unrelated option types: those with a `handler()` are run, and the rest ignored.
import { tryCoerce } from "quacks";

interface Handled {
  handler(method: string): string;
}

const notes: { method: string; options: unknown }[] = [];

function annotation<Options>(): (options: Options) => (method: unknown, context: ClassMethodDecoratorContext) => void {
  return (options) => (_method, context) => void notes.push({ method: String(context.name), options });
}

const audited = annotation<{ level: number; handler(method: string): string }>();
const routed = annotation<{ path: string; handler(): string }>();
const cached = annotation<{ seconds: number }>();

export class Orders {
  @audited({ level: 1, handler: (method) => `auditing ${method}` })
  place(): void {}

  @cached({ seconds: 60 })
  @routed({ path: "/orders", handler: () => "routing /orders" })
  list(): void {}
}

const handled = notes.flatMap(({ method, options }) => tryCoerce<Handled>(options)?.handler(method) ?? []);
console.log(handled.join(", ")); // prints: auditing place, routing /orders
