import type { Judge, Member, Type } from "../../core/type.js";

// A value is parsed in two steps. First it is checked against the _form_ of its type, which is a type in turn: that of all
// that can be converted. So the search for faults, and its bounds on time, serve as they are. Then the form builds the result.

export interface ParseOptions {
  from?: "json" | "text" | undefined;
  unknownKeys?: "keep" | "strip" | "reject" | undefined;
  /** `null` stands for a member that is left out, as OpenAI's strict mode has it. */
  strict?: boolean | undefined;
}

export type Form = Type & {
  /** The result for a value that fits. A container is given empty, and filled through `builder.later`. */
  build(value: unknown, builder: Builder): unknown;
};

/** Gives the form of a part. It is filled in afterwards, so nothing may look into it yet. */
export type FormOf = (type: Type) => Form;

export interface Builder {
  readonly judge: Judge;
  /** The members whose defaults the value in hand comes from. */
  readonly defaults: Member[];
  make(value: unknown, form: Form, defaults?: Member[]): unknown;
  later(fill: () => void): void;
}

/** The form of a type whose values stay as they are. */
export function asItIs(type: Type): Form {
  return { ...type, build: (value) => value };
}

/** A form with the name and the bounds of `type`, and none of the code that was emitted for it. */
export function formFrom<Made extends Type>(type: Type, made: Made, build: Form["build"]): Form {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- they become methods of the form
  const { name, loose, createJudge, breaks } = type;
  return { name, loose, createJudge, breaks, ...made, build };
}
