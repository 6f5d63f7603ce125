/**
 * Methods, and the options and errors of a solve. `display/` exports `solve` itself.
 * @module
 */
export { AbortError, BlowUpError, SolveError } from "./errors.ts";
export { METHOD_NAMES, methodInfo } from "./methods.ts";
export type { Method, MethodInfo, MethodName, Splitting } from "./methods.ts";
export type { CheckpointOptions, SolveOptions, SolveProgress } from "./options.ts";
export type { Recording } from "./quantities.ts";
