/** Recomputed cells, and the rules by which they are held against the printed ones. @module */
import { InputError, refuse } from "../input/input_error.ts";
import { checkMeasured, checkNumber } from "../input/numbers.ts";
import { checkList, isRecord } from "../input/values.ts";
import {
  type CellRun,
  type PrintedCell,
  printedCells,
  sameEpsilon,
  type TableNumber,
} from "./printed.ts";

/** The media type under which a notebook's output carries a `TableCells`. */
export const CELLS_TYPE = "application/vnd.splitwave.cells+json";

/** Three printed digits are up to 0.5% off by rounding alone. */
export const TOLERANCE = 0.01;

/** What is asked of the last column of Table 1, where round-off decides the digits. */
export const ROUND_OFF_LIMIT = 3e-11;

/** The one error with a misprinted exponent. The orders beside it and the e∞ row fix its value. */
export const MISPRINT = { table: 5, epsilon: 1 / 2, steps: 160, corrected: 4.27e-4 } as const;

/** The errors of a cell's run. */
export interface RecomputedCell extends CellRun {
  /** In the printed measure. */
  readonly recomputed: number;
  /** In the H¹ norm of the paper's §2.1, a sum over Fourier coefficients. */
  readonly h1: number;
}

/**
 * How a cell compares with print: it is within 1% of it ("matches"), below the limit for cells at
 * round-off, within 1% of a misprint's corrected value, none of these ("misses"), or left out.
 */
export type CellStatus = "matches" | "round-off" | "corrected" | "misses" | "not recomputed";

/** A printed cell with its recomputed errors, which are NaN if it was left out. */
export interface ComparedCell extends PrintedCell, RecomputedCell {
  readonly status: CellStatus;
}

/** Every cell of a table, row by row, compared with print. */
export interface TableCells {
  readonly table: TableNumber;
  readonly cells: readonly ComparedCell[];
}

/** The status that a cell has if it is recomputed correctly. */
export function ruleOf(table: TableNumber, cell: CellRun): "matches" | "round-off" | "corrected" {
  if (table === 1 && cell.points === 64) return "round-off";
  const misprinted = table === MISPRINT.table && cell.epsilon === MISPRINT.epsilon &&
    cell.steps === MISPRINT.steps;
  return misprinted ? "corrected" : "matches";
}

/** The printed value, corrected if it is the misprint. */
export function intended(table: TableNumber, cell: PrintedCell): number {
  return ruleOf(table, cell) === "corrected" ? MISPRINT.corrected : cell.printed;
}

function judge(table: TableNumber, cell: PrintedCell, recomputed: number): CellStatus {
  const rule = ruleOf(table, cell);
  const accepted = rule === "round-off"
    ? recomputed >= 0 && recomputed < ROUND_OFF_LIMIT
    : Math.abs(recomputed / intended(table, cell) - 1) <= TOLERANCE;
  return accepted ? rule : "misses";
}

/** A cell's run in words. */
export function describeRun({ beta, epsilon, points, steps }: CellRun): string {
  return `β = ${beta}, ε = ${Number(epsilon.toPrecision(4))}, ${points} points, ${steps} steps`;
}

function checkRecomputed(name: string, value: unknown): RecomputedCell {
  if (!isRecord(value as unknown)) {
    refuse(name, "a cell { beta, epsilon, points, steps, recomputed, h1 }", value);
  }
  const cell = value as RecomputedCell;
  for (const key of ["beta", "epsilon", "points", "steps"] as const) {
    checkNumber(`${name}.${key}`, cell[key]);
  }
  for (const key of ["recomputed", "h1"] as const) checkMeasured(`${name}.${key}`, cell[key]);
  return cell;
}

const sameRun = (a: CellRun, b: CellRun): boolean =>
  a.beta === b.beta && a.points === b.points && a.steps === b.steps &&
  sameEpsilon(a.epsilon, b.epsilon);

/** Judges each result by the printed cell of the same run. The printed values come from the data. */
export function compareCells(table: TableNumber, results: readonly RecomputedCell[]): TableCells {
  const printed = printedCells(table);
  const given = new Map<PrintedCell, RecomputedCell>();
  checkList("cells", results, checkRecomputed, 0).forEach((result, index) => {
    const cell = printed.find((cell) => sameRun(cell, result));
    if (!cell || given.has(cell)) {
      throw new InputError(
        `cells[${index}] is the run with ${describeRun(result)}, which ` +
          (cell ? "is given twice." : `Table ${table} does not have.`) +
          ` Give at most one result for each of printedCells(${table}).`,
      );
    }
    given.set(cell, result);
  });
  const cells = printed.map((cell): ComparedCell => {
    const { recomputed = NaN, h1 = NaN } = given.get(cell) ?? {};
    const status = given.has(cell) ? judge(table, cell, recomputed) : "not recomputed";
    return { ...cell, recomputed, h1, status };
  });
  return { table, cells };
}
