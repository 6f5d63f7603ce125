import * as fc from "fast-check";
import { add, fieldFromArray, periodicGrid, sample, scale } from "splitwave";
import {
  isQuick,
  longTimeProblem,
  oscillatoryProblem,
  printedCells,
  printedMeasure,
  rowsOf,
} from "splitwave/paper";
import { afterEach, describe, expect, test, vi } from "vitest";
import { readData, TABLES } from "../../lib/paper/printed.ts";
import { rowRuns, tableRuns } from "../../lib/paper/runs.ts";
import { asPrinted } from "./support.ts";

afterEach(() => vi.unstubAllEnvs());

test("the five tables have the paper's rows and columns", () => {
  const shapes = TABLES.map((table) => rowsOf(printedCells(table)).map((row) => row.length));
  expect(shapes).toEqual(
    [[18, 4], [12, 4], [7, 7], [6, 6], [6, 6]].map(([rows, columns]) => Array(rows).fill(columns)),
  );
});

test("the printed orders follow from the printed errors, once the misprint is corrected", () => {
  for (const row of [5, 6, 7].flatMap((table) => rowsOf(asPrinted(table)))) {
    expect(row[0].printedOrder).toBeUndefined();
    row.slice(1).forEach(({ recomputed, steps, printedOrder }, j) => {
      const order = Math.log(row[j].recomputed / recomputed) / Math.log(steps / row[j].steps);
      expect(Math.abs(order - printedOrder)).toBeLessThan(0.011);
    });
  }
});

test("every domain of §5.3 has the tabulated half-width", () => {
  for (const line of [4, 5, 6, 7].flatMap((table) => readData("printed_tables.csv", table))) {
    const { domain } = oscillatoryProblem(line.epsilon, line.beta);
    expect(domain).toEqual([[-line.half_width, line.half_width]]);
  }
  expect(oscillatoryProblem(0.25 * (1 - 1e-15), 1).domain).toEqual([[-12, 12]]);
});

test("the spatial tables step by exactly 1e-5, as their references do", () => {
  for (const table of [1, 4]) {
    const runs = rowsOf(printedCells(table)).flatMap((row) => rowRuns(table, row));
    expect(new Set(runs.map(({ step }) => step))).toEqual(new Set([1e-5]));
  }
});

test("a quick run leaves out four rows, and each costs more than any that it keeps", () => {
  const rows = TABLES.flatMap((table) =>
    rowsOf(printedCells(table)).map((row) => ({
      costly: row[0].costly,
      // A complex point costs two real ones.
      work: rowRuns(table, row)
        .reduce((sum, run) => sum + (table === 1 ? 1 : 2) * run.points * run.until / run.step, 0),
    }))
  );
  const work = (costly) => rows.filter((row) => row.costly === costly).map((row) => row.work);
  expect(work(true)).toHaveLength(4);
  expect(Math.min(...work(true))).toBeGreaterThan(Math.max(...work(false)));
  expect(tableRuns({ quick: false })).toHaveLength(241 + rows.length);
  expect(tableRuns({ quick: true })).toHaveLength(241 - 18 + rows.length - 4);
});

test("only SPLITWAVE_QUICK=1 makes a run quick", () => {
  const answers = ["1", "", "0", undefined].map((value) => {
    vi.stubEnv("SPLITWAVE_QUICK", value);
    return isQuick();
  });
  expect(answers).toEqual([true, false, false, false]);
});

describe("the printed measure", () => {
  const zero = (domain, points) => sample(periodicGrid(domain, points), () => 0);

  test("weights an error by its place on the grid, and ignores the reference in between", () => {
    // h = π/2 and μ = −2, −1, 0, 1.
    const grid = periodicGrid([0, 2 * Math.PI], 8), u = zero([0, 2 * Math.PI], 4);
    const atStart = fieldFromArray(grid, [3, 9, 0, 9, 0, 9, 0, 9], [4, 0, 0, 0, 0, 0, 0, 0]);
    const inMiddle = fieldFromArray(grid, [0, 0, 0, 0, 5, 0, 0, 0]);
    expect(printedMeasure(u, atStart)).toBeCloseTo(15 * Math.sqrt(Math.PI / 2), 13);
    expect(printedMeasure(u, inMiddle)).toBeCloseTo(5 * Math.sqrt(Math.PI / 2), 13);
  });

  test("is a norm of the difference", async () => {
    const grid = periodicGrid([-3, 3], 6);
    const number = fc.double({ min: -10, max: 10, noNaN: true });
    const field = fc.array(number, { minLength: 6, maxLength: 6 })
      .map((values) => fieldFromArray(grid, values));
    const size = (z) => printedMeasure(zero([-3, 3], 6), z);
    await fc.assert(
      fc.property(field, field, number, (a, b, c) => {
        expect(size(scale(a, c))).toBeCloseTo(Math.abs(c) * size(a), 9);
        expect(size(add(a, b))).toBeLessThanOrEqual(size(a) + size(b) + 1e-9);
        expect(printedMeasure(b, add(a, b))).toBeCloseTo(size(a), 9);
      }),
      { seed: 2001 },
    );
  });

  test.each([
    ["swapped arguments", zero([0, 1], 8), zero([0, 1], 4)],
    ["another interval", zero([0, 1], 4), zero([0, 2], 8)],
    ["two dimensions", zero([[0, 1], [0, 1]], 4), zero([[0, 1], [0, 1]], 4)],
  ])("refuses %s", (_, u, reference) => {
    expect(() => printedMeasure(u, reference)).toThrow(/on one interval.*a multiple of u's/);
  });
});

test.each([
  [() => printedCells(2), /table must be .*1, 4, 5, 6 or 7, but is 2/],
  [() => printedCells("1"), /the string "1"/],
  [() => rowsOf([{ beta: 1 }]), /cells\[0\] must be a cell/],
  [() => longTimeProblem(), /epsilon must be.*longTimeProblem\(0.5\)/],
  [() => longTimeProblem({ epsilon: 1 }), /longTimeProblem\(0.5\)/],
  [() => oscillatoryProblem(0.5), /beta must be.*oscillatoryProblem\(0.5, 1\)/],
  [() => printedMeasure(Promise.resolve(), 1), /await/],
])("bad input is refused: %s", (call, message) => expect(call).toThrow(message));
