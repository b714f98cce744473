/**
 * Takes a yes-or-no flag off a command line, reading it as `tsc` does: with one dash or two, in any
 * case, perhaps followed by `true` or `false`, and with the last one counting. It is for the flags
 * that the compilers' own parser does not know, which are those of `tsc -b`.
 */
export function takeFlag(args: string[], ...names: string[]): { isSet: boolean; rest: string[] } {
  let isSet = false;
  const rest: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const arg = args[at] ?? "";
    if (!isFlag(arg, ...names)) rest.push(arg);
    else {
      const value = args[at + 1] ?? "";
      isSet = value !== "false" && value !== "null";
      if (["true", "false", "null"].includes(value)) at++;
    }
  }
  return { isSet, rest };
}

export function isFlag(arg: string | undefined, ...names: string[]): boolean {
  return names.some((name) =>
    [`-${name}`, `--${name}`].some((spelling) => spelling.toLowerCase() === arg?.toLowerCase()),
  );
}

/** The flags that `tsc -b` has beyond the compiler's options, and what is left for the parser. */
export function takeBuildFlags(args: string[]): { compiles: boolean; stopsOnErrors: boolean; rest: string[] } {
  // To `tsc -b`, `-d` is `--dry`, and `-v` is `--verbose`.
  const dry = takeFlag(args, "dry", "d");
  const clean = takeFlag(dry.rest, "clean");
  const stop = takeFlag(clean.rest, "stopBuildOnErrors");
  const { rest } = takeFlag(stop.rest, "verbose", "v", "force", "f");
  return {
    compiles: !dry.isSet && !clean.isSet,
    stopsOnErrors: stop.isSet,
    rest: rest.filter((arg, at) => !isFlag(arg, "b", "build", "builders") && !isFlag(rest[at - 1], "builders")),
  };
}
