// A library object with new and default methods, its other methods hidden and its calls logged.
import { extend } from "quacks";

interface Query {
  get(name: string): string | null;
  getNumber(name: string): number;
  describe(): string;
}

const log: string[] = [];
const query = extend<Query>(
  new URLSearchParams("page=3"),
  {
    getNumber(name) {
      return Number(this.get(name));
    },
  },
  {
    defaults: { describe: () => "a query" },
    around(call, proceed) {
      log.push(`${String(call.member)}(${call.args.join()})`);
      return proceed();
    },
  },
);

console.log(query.getNumber("page") + 1, query.describe()); // prints: 4 a query
console.log("delete" in query); // prints: false
console.log(log.join(" ")); // prints: getNumber(page) get(page) describe()
