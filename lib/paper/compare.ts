/** The comparison with print, as a notebook shows it. @module */
import { displayAs } from "../display/rich.ts";
import { tableHtml } from "../display/table/html.ts";
import type { Table } from "../display/table/model.ts";
import { table as makeTable } from "../display/table/table.ts";
import { tableText } from "../display/table/text.ts";
import { refuse } from "../input/input_error.ts";
import { checkChoice } from "../input/values.ts";
import { CELLS_TYPE, compareCells, type RecomputedCell, type TableCells } from "./cells.ts";
import { layOut } from "./layout.ts";
import { checkTable, printedCells, type TableNumber } from "./printed.ts";

/**
 * Holds recomputed cells against those of Table 1, 4, 5, 6 or 7. Each gets a status, and those not
 * given are "not recomputed". The result shows as the paper's table, with the printed values in
 * brackets; `reproduce` reads it from the notebook's output.
 *
 * ```ts
 * import { sobolevNorm, solve, subtract } from "splitwave";
 * import { compareWithPrint, oscillatoryProblem, printedCells, printedMeasure } from "splitwave/paper";
 *
 * const [cell] = printedCells(5);
 * const problem = oscillatoryProblem(cell.epsilon, cell.beta);
 * const { u } = await solve(problem, { points: cell.points, step: 1 / cell.steps, until: 1 });
 * const reference = await solve(problem, { points: cell.points, step: 1e-4, until: 1 });
 * const recomputed = printedMeasure(u, reference.u), h1 = sobolevNorm(subtract(reference.u, u), 1);
 * console.log(compareWithPrint(5, [{ ...cell, recomputed, h1 }]).cells[0].status); // "matches"
 * ```
 */
export function compareWithPrint(table: TableNumber, cells: readonly RecomputedCell[]): TableCells {
  const comparison = compareCells(checkTable("table", table), cells);
  const laidOut = layOut(comparison, "recomputed");
  return displayAs(comparison, () => tableText(laidOut), () => ({
    "text/html": tableHtml(laidOut),
    [CELLS_TYPE]: JSON.parse(JSON.stringify(comparison)),
  }));
}

/**
 * A comparison laid out as in the paper, with the errors in the H¹ norm (`"h1"`) or in the printed
 * measure (`"recomputed"`). It is an ordinary table, so `toLatex` and `saveTable` take it.
 *
 * ```ts
 * import { toMarkdown } from "splitwave";
 * import { compareWithPrint, paperTable } from "splitwave/paper";
 * // With nothing recomputed, this leaves Table 6 as printed.
 * console.log(toMarkdown(paperTable(compareWithPrint(6, []), "recomputed")));
 * ```
 */
export function paperTable(comparison: TableCells, shown: "h1" | "recomputed"): Table {
  const complete = Array.isArray(comparison?.cells) &&
    comparison.cells.length ===
      printedCells(checkTable("comparison.table", comparison.table)).length;
  if (!complete) refuse("comparison", "the result of compareWithPrint", comparison);
  return makeTable(layOut(comparison, checkChoice("shown", shown, ["h1", "recomputed"])));
}
