import { resample, sobolevNorm, solve, subtract } from "splitwave";
import { printedCells, printedMeasure, rowsOf } from "splitwave/paper";
import { rowRuns } from "../../lib/paper/runs.ts";

/** The printed cells of one row. */
export function rowOf(table, beta, epsilon) {
  return rowsOf(printedCells(table))
    .find(([first]) => first.beta === beta && first.epsilon === epsilon);
}

/** Solves a row, with `change` applied to every run, the reference included. */
export async function recompute(table, row, change = {}) {
  const fields = [];
  for (const run of rowRuns(table, row)) {
    const { problem, ...options } = { ...run, ...change };
    fields.push((await solve(problem, options)).u);
  }
  const [reference, ...runs] = fields;
  return row.map((cell, j) => ({
    ...cell,
    recomputed: printedMeasure(runs[j], reference),
    h1: sobolevNorm(subtract(reference, resample(runs[j], reference.grid.points)), 1),
  }));
}

/** Results made up from print, for tests of the bookkeeping. */
export function asPrinted(table) {
  return printedCells(table).map((cell) => {
    const recomputed = cell.printed === 4.27e-3 ? 4.27e-4 : cell.printed;
    return { ...cell, recomputed, h1: recomputed / 10 };
  });
}
