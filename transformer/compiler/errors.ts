export const BUILD_ERROR_NAME = "QuacksBuildError";

/** A failure that the user can mend. It is shown as its message alone. */
export class BuildError extends Error {
  override name = BUILD_ERROR_NAME;

  constructor(message: string) {
    super(message);
    // Hosts print stacks, and this one would point into quacks rather than at the cause.
    this.stack = message;
  }
}

/** Whether an error's message is all that the user needs. A failed system call names its file and cause. */
export function isExplained(error: unknown): error is Error {
  return error instanceof BuildError || (error instanceof Error && "syscall" in error);
}
