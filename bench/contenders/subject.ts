// What is checked. The crowded run copies this folder 30 times, renaming every word that ends in `$`.

export interface Order {
  id$: number;
  tags$: string[];
  ship$: { zip$: string; city$: string };
  lines$: { sku$: string; count$: number }[];
}

export interface Receipt {
  id$: number;
}

export interface Shop {
  add$(a: number, b: number): number;
  place$(order: Order): Receipt;
  name$(id: number): string;
  has$(sku: string): boolean;
  log$(text: string): void;
}

export interface Extras {
  size$: number;
  load$(id: number): Promise<number>;
  each$(visit: (item: number) => number): number;
  flip$(value: string): number;
  flip$(value: number): string;
}

/** What a contender can do. It leaves out what it cannot. */
export interface Contender {
  shop?(source: Shop): Shop;
  /** An object that is checked in place. */
  till?(source: Shop): Pick<Shop, "add$" | "place$">;
  isOrder?(value: unknown): boolean;
  async?(source: Extras): Pick<Extras, "load$">;
  callback?(source: Extras): Pick<Extras, "each$">;
  overloads?(source: Extras): Pick<Extras, "flip$">;
  property?(source: Extras): Pick<Extras, "size$">;
  adapted?(source: Legacy): Pick<Shop, "add$">;
}

export interface Legacy {
  plus$(a: number, b: number): number;
}

export type Source = Shop & Extras & Legacy;

/** Each call gives another class. */
export function defineClass(): new () => Source {
  return class {
    size$ = 1;
    receipt = { id$: 1 };
    add$(a: number, b: number): number {
      return a + b;
    }
    plus$(a: number, b: number): number {
      return a + b;
    }
    place$(): Receipt {
      return this.receipt;
    }
    name$(): string {
      return "shop";
    }
    has$(): boolean {
      return true;
    }
    log$(): void {}
    load$(id: number): Promise<number> {
      return Promise.resolve(id);
    }
    each$(visit: (item: number) => number): number {
      return visit(1);
    }
    flip$(value: string): number;
    flip$(value: number): string;
    flip$(value: string | number): string | number {
      return typeof value === "string" ? 1 : "one";
    }
  };
}

export function makeOrder(id: number): Order {
  return {
    id$: id,
    tags$: ["a", "b"],
    ship$: { zip$: "1", city$: "c" },
    lines$: [
      { sku$: "s", count$: 1 },
      { sku$: "t", count$: 2 },
    ],
  };
}
