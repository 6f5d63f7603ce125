import * as fc from "fast-check";
import { expect } from "vitest";
import { fieldFromArray, periodicGrid } from "../../lib/spectral/mod.ts";

export const CIRCLE = [0, 2 * Math.PI];

/** Compares two fields entry by entry, without any of the operators under test. */
export function expectClose(actual, expected, tolerance = 1e-12) {
  expect(actual.grid.points).toEqual(expected.grid.points);
  let largest = 0;
  for (const part of ["re", "im"]) {
    for (let j = 0; j < actual.grid.size; j++) {
      const difference = (actual[part]?.data[j] ?? 0) - (expected[part]?.data[j] ?? 0);
      largest = Math.max(largest, Math.abs(difference));
    }
  }
  expect(largest).toBeLessThanOrEqual(tolerance);
}

/** Real and complex fields with values in [−1, 1], on small unequal boxes in 1 to 3 dimensions. */
export const anyField = fc.array(fc.integer({ min: 2, max: 7 }), { minLength: 1, maxLength: 3 })
  .chain((points) => {
    const grid = periodicGrid(points.map((_, axis) => [-1 - axis, 2.5]), points);
    const value = fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 1e6);
    const values = fc.array(value, { minLength: grid.size, maxLength: grid.size });
    return fc.tuple(values, fc.option(values, { nil: undefined, freq: 2 }))
      .map(([re, im]) => fieldFromArray(grid, re, im));
  });

/** Runs a property on 60 seeded cases. */
export const holds = (property) => fc.assert(property, { seed: 2001, numRuns: 60 });
