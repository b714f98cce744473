// Two interfaces whose method names collide, as two views of one object.
import { adapt, same } from "quacks";

interface Artist {
  draw(): string;
}

interface CardPlayer {
  draw(): number;
}

class Guest {
  sketch(): string {
    return "a heron";
  }
  takeCard(): number {
    return 7;
  }
}

const guest = new Guest();
const artist = adapt<Artist>(guest, { rename: { draw: "sketch" } });
const player = adapt<CardPlayer>(guest, { rename: { draw: "takeCard" } });

console.log(artist.draw(), player.draw(), same(artist, player)); // prints: a heron 7 true
