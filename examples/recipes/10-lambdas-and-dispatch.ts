// A lambda as a comparator, and handlers chosen by shape.
import { dispatch, fromFunction } from "quacks";

interface Comparator {
  compare(a: string, b: string): number;
}

const byLength = fromFunction<Comparator>((a, b) => a.length - b.length);
console.log(["mallard", "teal", "eider"].sort(byLength.compare).join()); // prints: teal,eider,mallard

interface Ship {
  crew: number;
}

interface Rock {
  mass: number;
}

const describe = dispatch<string>()
  .when<Ship>((ship) => `a ship of ${ship.crew}`)
  .when<Rock>((rock) => `a rock of ${rock.mass} t`)
  .otherwise(() => "a mystery");
console.log([{ crew: 3 }, { mass: 9 }, null].map(describe).join(", ")); // prints: a ship of 3, a rock of 9 t, a mystery

// Double dispatch is dispatch on a pair.
const collide = dispatch<string>()
  .when<[Ship, Ship]>(([a, b]) => `${a.crew + b.crew} people shout`)
  .when<[Ship, Rock] | [Rock, Ship]>(() => "the ship sinks")
  .when<[Rock, Rock]>(() => "gravel");
console.log(collide([{ crew: 3 }, { crew: 4 }])); // prints: 7 people shout
console.log(collide([{ mass: 9 }, { crew: 4 }])); // prints: the ship sinks
