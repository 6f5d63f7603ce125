import { inspect } from "node:util";
import ndarray from "ndarray";
import { describe, expect, test } from "vitest";
import * as sw from "../../lib/spectral/mod.ts";
import { CIRCLE, expectClose } from "./support.ts";

const line = sw.periodicGrid([0, 4], 4);
const plane = sw.periodicGrid([[0, 2], [0, 3]], [2, 3]);
const real = sw.sample(line, (x) => x);
const complex = sw.sample(line, (x) => ({ re: 1, im: x }));

describe("grids and fields", () => {
  test("points leave out the end, and wave numbers are in natural order", () => {
    expect([...sw.coordinates(sw.periodicGrid([-1, 1], 4))]).toEqual([-1, -0.5, 0, 0.5]);
    expect([...sw.wavenumbers(sw.periodicGrid(CIRCLE, 4))]).toEqual([0, 1, -2, -1]);
    expect([...sw.wavenumbers(sw.periodicGrid([0, Math.PI], 5))]).toEqual([0, 2, 4, -4, -2]);
  });

  test("a field is indexed (x, y), however it is made", () => {
    const z = sw.sample(plane, (x, y) => 10 * x + y);
    expect(z.re.get(1, 2)).toBe(12);
    expect(sw.toArray(z)).toEqual([0, 1, 2, 10, 11, 12]);
    const transposed = ndarray(new Float32Array([0, 10, 1, 11, 2, 12]), [3, 2]).transpose(1, 0);
    for (const values of [[[0, 1, 2], [10, 11, 12]], sw.toArray(z), transposed]) {
      expectClose(sw.fieldFromArray(plane, values), z, 0);
    }
  });

  test("operators accept strided views", () => {
    const view = ndarray(new Float64Array([3, 9, 2, 9, 1, 9, 0]), [7]).step(-2);
    expectClose(sw.derivative({ grid: line, re: view }), sw.derivative(real), 0);
  });

  test("a field turns complex at its first complex value", () => {
    const z = sw.sample(line, (x) => x < 2 ? 5 : { re: 0, im: x });
    expect([[...z.re.data], [...z.im.data]]).toEqual([[5, 5, 0, 0], [0, 0, 2, 3]]);
  });

  test("a field displays as a summary", () => {
    expect(inspect(real)).toMatch(/4 points on \[0, 4\]\n.*real, from 0 to 3/);
    expect(complex[Symbol.for("Jupyter.display")]()["text/html"]).toContain("modulus up to 3.16");
  });
});

describe("arithmetic", () => {
  test.each([
    ["add", () => sw.add(real, complex), (x) => ({ re: x + 1, im: x })],
    ["add a constant", () => sw.add(real, 2), (x) => x + 2],
    ["subtract", () => sw.subtract(real, complex), (x) => ({ re: x - 1, im: -x })],
    ["multiply", () => sw.multiply(complex, complex), (x) => ({ re: 1 - x * x, im: 2 * x })],
    ["scale", () => sw.scale(complex, { re: 2, im: 1 }), (x) => ({ re: 2 - x, im: 1 + 2 * x })],
    ["conjugate", () => sw.conjugate(complex), (x) => ({ re: 1, im: -x })],
    ["realPart", () => sw.realPart(real), (x) => x],
    ["imaginaryPart", () => sw.imaginaryPart(complex), (x) => x],
    ["modulus", () => sw.modulus(complex), (x) => Math.hypot(1, x)],
    ["mapField", () => sw.mapField(complex, (z, x) => z.im * x), (x) => x * x],
    ["resample", () => sw.resample(real, 4), (x) => x],
  ])("%s gives a new field of the right kind", (_, compute, f) => {
    const [result, expected] = [compute(), sw.sample(line, f)];
    expectClose(result, expected, 0);
    expect(!result.im).toBe(!expected.im);
    result.re.data.fill(NaN);
    expect([...real.re.data, ...complex.re.data]).toEqual([0, 1, 2, 3, 1, 1, 1, 1]);
  });
});

test.each([
  [() => sw.periodicGrid([1, 1], 4), /domain.*\[1, 1\].*empty/],
  [() => sw.periodicGrid([[0, 1], [2, 1]], 4), /domain\[1\].*Swap/],
  [() => sw.periodicGrid([], 4), /domain must be/],
  [() => sw.periodicGrid([0, Infinity], 4), /domain\[1\].*Infinity/],
  [() => sw.periodicGrid([0, 1], 4.5), /points.*whole.*4.5/],
  [() => sw.periodicGrid([0, 1], [4, 4]), /points.*1D.*\[4, 4\]/],
  [() => sw.periodicGrid([[0, 1], [0, 1], [0, 1]], 1e4), /1,000,000,000,000.*limit of 67,108,864/],
  [() => sw.sample(line, () => {}), /nothing.*x = 0.*return statement/],
  [() => sw.sample(plane, (x, y) => 1 / (x + y - 3)), /Infinity at x = 1, y = 2/],
  [() => sw.sample(line, (x, y) => x + y), /2 coordinates.*1D/],
  [() => sw.sample(line, () => "1"), /the string "1"/],
  [() => sw.add(real, sw.resample(real, 8)), /different grids.*resample/],
  [() => sw.add(real, sw.sample(sw.periodicGrid([0, 5], 4), Math.sin)), /one domain/],
  [() => sw.scale(2, real), /scale\(field, 2\)/],
  [() => sw.derivative(Promise.resolve(real)), /await/],
  [() => sw.derivative({ t: 0, u: real, v: real }), /\.u or \.v/],
  [() => sw.derivative(real, { axis: 1 }), /axis.*0 is x/],
  [() => sw.derivative(real, { oder: 2 }), /"order"/],
  [() => sw.derivative(sw.fourierTransform(real)), /spectrum/],
  [() => sw.derivative({ grid: plane, re: real.re }), /shape \[2,3\]/],
  [() => sw.inverseFourierTransform(real), /fourierTransform/],
  [() => sw.applyMultiplier(real, (k) => 1 / k), /Infinity at k = 0/],
  [() => sw.sobolevNorm(real), /s must be.*missing/],
  [() => sw.integral(complex), /realPart/],
  [() => sw.mapField(complex, (u) => u ** 2), /given \{ re, im \}/],
  [() => sw.fieldFromArray(line, [0, 1, 2, 3, 0]), /4 entries.*end point/],
  [() => sw.fieldFromArray(line, [0, NaN, 2, 3]), /NaN at x = 1/],
  [() => sw.fieldFromArray(line, [0, "1", 2, 3]), /values\[1\].*string/],
  [() => sw.randomField(line, { s: 1 }), /"regularity"/],
])("bad input is refused: %#", (call, message) => expect(call).toThrow(message));
