/**
 * The set-ups of arXiv:2001.10868, its printed tables, and the comparison with them.
 * @module
 */
export type { ComparedCell, RecomputedCell, TableCells } from "./cells.ts";
export { compareWithPrint, paperTable } from "./compare.ts";
export { printedMeasure } from "./measure.ts";
export {
  type CellRun,
  type PrintedCell,
  printedCells,
  rowsOf,
  type TableNumber,
} from "./printed.ts";
export { longTimeProblem, oscillatoryProblem } from "./problems.ts";
export { isQuick } from "./quick.ts";
