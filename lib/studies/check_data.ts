/** The forms in which a check takes its numbers. */
import { refuse } from "../input/input_error.ts";
import { checkMeasured } from "../input/numbers.ts";
import { checkList, isList } from "../input/values.ts";
import type { Convergence, StudyCell, StudyRow } from "./results.ts";
import { checkCurve } from "./slope.ts";

/** y against x, in the order of the limit that is of interest: finer steps, smaller ε. */
export interface Curve {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

/** Curves: given as such, or as the errors of a study's rows. */
export type Curves = Curve | StudyRow | Convergence | readonly Curves[];

/** A number, or lists of them. */
export type Numbers = number | Float64Array | readonly Numbers[];

/** All the numbers in `data`. */
export function readNumbers(name: string, data: unknown): number[] {
  if (!isList(data)) return [checkMeasured(name, data)];
  return checkList(name, data, readNumbers).flat();
}

/** A blown-up run spoils the curve. Errors too small to be measured are left out. */
function errorCurve(cells: readonly StudyCell[]): { x: number[]; y: number[] } {
  const byStep = cells.every((cell) => cell.h === cells[0].h);
  const kept = cells.filter(({ status }) => status === "ok" || status === "blew-up");
  return { x: kept.map((cell) => byStep ? cell.step : cell.h), y: kept.map((cell) => cell.error) };
}

/** All the curves in `data`. */
export function readCurves(name: string, data: unknown): { x: number[]; y: number[] }[] {
  if (Array.isArray(data) && typeof data[0] === "object") {
    return checkList(name, data, readCurves).flat();
  }
  const { rows, cells, x, y } = (data ?? {}) as Partial<Convergence & StudyRow & Curve>;
  if (Array.isArray(rows)) return readCurves(`${name}.rows`, rows);
  if (Array.isArray(cells)) return [errorCurve(cells)];
  if (x === undefined || y === undefined) {
    refuse(name, "a curve { x, y }, a convergence study, a row of one, or a list of these", data);
  }
  return [checkCurve(x, y, `${name}.`)];
}
