import type { SourceFile } from "../compiler/port.js";

/** The most types that one shape may hold. */
export const MOST_TYPES = 20_000;

/** Codes are stable: users search for them, and docs/errors.md lists them. */
const PROBLEMS = {
  noShape: (name: string) =>
    `QK1001: '${name}' depends on a type parameter, and no Shape<${name}> is in scope. ` +
    `Add the parameter \`shape?: Shape<${name}>\` to the enclosing function, or such a field to its class.`,
  unresolved: (name: string) =>
    `QK1002: ${name} did not resolve, so it cannot be checked. Fix the import or the name, or tag the member @unchecked.`,
  notInferred: () =>
    "QK1003: There is nothing to infer this call's type from. Write it out, as in coerce<Duck>(value).",
  spread: () => "QK1004: A spread argument hides the position of the Shape parameter. Pass the arguments one by one.",
  tooLarge: () =>
    `QK1005: This shape holds more than ${MOST_TYPES.toLocaleString("en")} types. Narrow it with Pick, or tag members @unchecked.`,
  misplacedTag: (reason: string) => `QK1010: @checked cannot apply here: ${reason}`,
  shadowed: (name: string) =>
    `QK1011: This function cannot be checked, since a parameter's default uses '${name}' and its body declares another. Rename one of them.`,
  badConstraint: (rule: string) => `QK1020: This tag is malformed: ${rule}. Correct it, or remove it.`,
  misplacedConstraint: (rule: string) =>
    `QK1021: ${rule}, which this type cannot be. Remove the tag, or put it on an alias of the part that it is meant for.`,
  noTool: (obstacles: string) => `QK1030: ${obstacles} Change the type, or leave a member out with Omit.`,
  hiddenShape: (name: string) =>
    `QK1040: This call needs the shape in the parameter '${name}', which an inner '${name}' hides. Rename one of them.`,
  strayArgument: (text: string) =>
    `QK1041: quacks generate would lose the argument ${text}. A generated shape has to come after your own arguments, ` +
    "in a call that takes a Shape. Move or remove the argument, or mend the import of the function.",
};

/** These stop no build. */
export const WARNINGS = {
  idleConstraint: (rule: string) => `QK1022: This tag has no effect: ${rule}.`,
  doubtfulConstraint: (doubt: string) => `QK1023: ${doubt}`,
};

export interface Span {
  source: SourceFile;
  start: number;
  end: number;
}

type Problems = typeof PROBLEMS;

/** Stops the reading of one shape. */
export class Unreadable<Kind extends keyof Problems = keyof Problems> extends Error {
  constructor(
    readonly kind: Kind,
    subject = "",
    /** Where the fault is, if not at the site. */
    readonly at?: Span,
  ) {
    super(PROBLEMS[kind](subject));
  }
}

/** A build error. The message starts with its code. */
export interface Problem {
  file: string;
  start: number;
  end: number;
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
  message: string;
}
