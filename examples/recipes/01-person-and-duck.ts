// A person and a duck in one function, in the direct and the fluent spelling.
import { coerce, duck } from "quacks";

interface Quacker {
  quack(times: number): string;
}

class Duck {
  quack(times: number): string {
    return "Quack! ".repeat(times).trim();
  }
}

class Person {
  quack(times: number): string {
    return `I say quack ${times} times.`;
  }
  payTaxes(): void {}
}

function inTheForest(animal: unknown): void {
  console.log(coerce<Quacker>(animal).quack(2), duck(animal).to<Quacker>().quack(1));
}

inTheForest(new Duck()); // prints: Quack! Quack! Quack!
inTheForest(new Person()); // prints: I say quack 2 times. I say quack 1 times.
console.log(duck("a stone").quacksLike<Quacker>()); // prints: false
