let padding: undefined[] | undefined;

/** Throws the engine's own error if the stack has less than about 32 KB left, by making a call with many arguments. */
export function assertStackLeft(): true {
  Reflect.apply(Boolean, undefined, (padding ??= Array.from({ length: 4000 })));
  return true;
}
