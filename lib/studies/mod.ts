/**
 * Checks, and the types of sweeps and studies. `display/` exports the functions that run them.
 * @module
 */
export type { Curve, Curves, Numbers } from "./check_data.ts";
export {
  below,
  check,
  type CheckOptions,
  near,
  slopeNear,
  staysBounded,
  type Test,
} from "./checks.ts";
export type {
  ConvergenceOptions,
  ErrorOptions,
  ProblemModule,
  Run,
  SlurmOptions,
  StudyProblem,
  SweepOptions,
  Varying,
  WorkPrecisionOptions,
} from "./options.ts";
export type * from "./results.ts";
export { fitSlope, observedOrders } from "./slope.ts";
export { type WorkNeeded, workToReach } from "./work_to_reach.ts";
