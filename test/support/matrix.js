/** The items that only `QUACKS_MATRIX=full` runs: pairs of a host and a compiler that are each tested with another. */
export const inFullMatrix = (...items) => (process.env.QUACKS_MATRIX === "full" ? items : []);
