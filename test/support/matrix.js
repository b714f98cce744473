// What only `QUACKS_MATRIX=full` runs: slow combinations of a host, a compiler and a feature that are each tested in
// another combination too, and the larger samples of property tests.
export const IS_FULL = process.env.QUACKS_MATRIX === "full";

export const inFullMatrix = (...items) => (IS_FULL ? items : []);

/** The options of such a test. */
export const FULL_MATRIX = { skip: !IS_FULL && "set QUACKS_MATRIX=full" };
