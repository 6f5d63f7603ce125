import { expect, test } from "vitest";
import * as spectral from "../../lib/spectral/mod.ts";

const { add, bracket, derivative, fieldFromArray, periodicGrid, sobolevNorm, toArray } = spectral;
const z = fieldFromArray(periodicGrid([0, 1], 4), [1, 2, 3, 4]);

test.each(["add", "subtract", "multiply"])("%s refuses a third operand", (name) => {
  expect(() => spectral[name](z, z, z)).toThrow(/takes two arguments, but is given 3/);
});

test("a list of fields can be summed with reduce", () => {
  expect(toArray([z, z, z].reduce(add))).toEqual([3, 6, 9, 12]);
});

test("powers that overflow are refused", () => {
  expect(() => derivative(z, { order: 2000 })).toThrow(/order must be .* overflows.* 2000/);
  expect(() => bracket(z, 400)).toThrow(/overflows/);
  expect(() => sobolevNorm(z, 400)).toThrow(/overflows/);
});

test("a line has only the axis 0", () => {
  expect(() => derivative(z, { axis: 1 })).toThrow("axis must be 0, but is 1.");
});
