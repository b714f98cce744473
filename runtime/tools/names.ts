// Makes names that every provider of models takes.

const LONGEST = 64;

/** A different valid name for each of `wanted`, in their order. A name that is valid already is kept. */
export function validNames(wanted: string[]): string[] {
  const taken = new Set(wanted);
  return wanted.map((name) => {
    const stem = name.replace(/[^\w-]/gu, "_").slice(0, LONGEST) || "_";
    return stem === name ? name : claimName(stem, taken);
  });
}

/** `stem`, or else `stem_2`, `stem_3` and so on: the first that is not taken. It is taken from then on. */
export function claimName(stem: string, taken: Set<string>): string {
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem.slice(0, LONGEST - `_${count}`.length)}_${count}`;
  taken.add(name);
  return name;
}
