// An SDK client watched in production: what breaks its declared types is logged, and the program runs as before.
import { enforce } from "quacks";

// With a real SDK these come from its package, which the option `own` then names: "own": ["@acme/billing"].
interface Invoice {
  id: string;
  total(): number;
}

class Billing {
  #requests = 0;
  readonly invoices = {
    get: async (id: string): Promise<Invoice> => {
      this.#requests++;
      // Like most clients, it trusts the server, which has begun to send some amounts as text.
      const body = JSON.parse(id === "new" ? '{ "amount": "12.50" }' : '{ "amount": 8 }');
      return { id, total: () => body.amount };
    },
  };
  get requests(): number {
    return this.#requests;
  }
}

// A fault that happens on every request is logged once, and counted.
const faults = new Map<string, number>();
const billing = enforce<Billing>(new Billing(), {
  label: "billing",
  onViolation(error) {
    const fault = `${String(error.member)}: the ${error.blame} is at fault`;
    if (!faults.has(fault)) console.log(fault); // prints: total: the implementation is at fault
    faults.set(fault, (faults.get(fault) ?? 0) + 1);
  },
});

const totals = [];
for (const id of ["old", "new", "new"]) totals.push((await billing.invoices.get(id)).total());

console.log(JSON.stringify(totals)); // prints: [8,"12.50","12.50"]
console.log(billing instanceof Billing, billing.requests); // prints: true 3
console.log([...faults.values()].join()); // prints: 2
