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
