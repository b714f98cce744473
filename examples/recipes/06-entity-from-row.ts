// A large entity interface served from a data row.
import { adapt } from "quacks";

interface Customer {
  getId(): number;
  getName(): string;
  setName(name: string): void;
  getEmail(): string;
  isActive(): boolean;
  getOrders(): Promise<{ id: number }[]>;
  getCreditLimit(): number;
  merge(other: Customer): void;
  archive(reason: string): Promise<void>;
  save(): Promise<void>;
}

const row = { id: 7, name: "Mallard Ltd", email: "post@example.com", active: true };
const customer = adapt<Customer>(row, { accessors: true, missing: "throw", label: "row 7" });

customer.setName("Teal Ltd");
console.log(customer.getId(), customer.isActive(), row.name); // prints: 7 true Teal Ltd

try {
  await customer.save();
} catch (error) {
  console.log(String(error)); // prints: NotImplementedError: Customer.save (row 7) is not implemented: nothing supplied it when the view was made
}
