/** A failure that the user can put right, printed as its message alone, with no stack. */
export class CommandError extends Error {
  override name = "CommandError";
}
