import typia from "typia";
import type { Contender, Order, Receipt } from "./subject.js";

export const contender: Contender = {
  shop: (source) => ({
    add$: typia.functional.assertFunction((a: number, b: number): number => source.add$(a, b)),
    place$: typia.functional.assertFunction((order: Order): Receipt => source.place$(order)),
    name$: typia.functional.assertFunction((id: number): string => source.name$(id)),
    has$: typia.functional.assertFunction((sku: string): boolean => source.has$(sku)),
    log$: typia.functional.assertFunction((text: string): void => source.log$(text)),
  }),
  isOrder: typia.createIs<Order>(),
  async: (source) => ({ load$: typia.functional.assertFunction((id: number): Promise<number> => source.load$(id)) }),
  adapted: (source) => ({
    add$: typia.functional.assertFunction((a: number, b: number): number => source.plus$(a, b)),
  }),
};
