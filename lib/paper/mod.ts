/**
 * The set-ups of arXiv:2001.10868, its printed tables, and the comparison with them.
 * @module
 */
export { longTimeProblem, oscillatoryProblem } from "./problems.ts";
export { isQuick } from "./quick.ts";
