import * as fc from "fast-check";
import { expect, test } from "vitest";
import { Program } from "../../lib/fft/code/program.ts";
import { Plan } from "../../lib/fft/plan.ts";
import { Planner } from "../../lib/fft/planner.ts";
import { forwardTransform, inverseTransform } from "../../lib/fft/transform.ts";
import { directSum, noise, sizeOf } from "./direct_sum.ts";

/** Errors are root-mean-square, in units of round-off of the data's root-mean-square size. */
const UNITS = 6;

/** The error of `outputs` · `scale` against the direct sum, at every mode or at about 24. */
function error(shape, [re, im], outputs, sign, scale) {
  const size = re.length, apart = size <= 400 ? 1 : Math.floor(size / 24) | 1;
  let square = 0, count = 0;
  for (let l = (size - 1) % apart; l < size; l += apart, count++) {
    const exact = directSum(shape, re, im, l, sign);
    square += (outputs[0][l] * scale - exact[0]) ** 2 + (outputs[1][l] * scale - exact[1]) ** 2;
  }
  const norm = re.reduce((sum, x, j) => sum + x * x + im[j] * im[j], 0);
  return Math.sqrt(square / count / norm) / Number.EPSILON;
}

function checkComplex(shape) {
  const size = sizeOf(shape), data = [noise(size, 1), noise(size, 2)];
  for (const [transform, sign, scale] of [[forwardTransform, -1, size], [inverseTransform, 1, 1]]) {
    const outputs = data.map((part) => part.slice());
    transform(shape, ...outputs);
    expect(error(shape, data, outputs, sign, scale), `${shape}, sign ${sign}`).toBeLessThan(UNITS);
  }
}

function checkReal(shape, multiplyAdd?) {
  const size = sizeOf(shape), values = noise(size, 3);
  const plan = new Plan(new Planner(new Program({ threads: 1, multiplyAdd }), shape, true, 1));
  const [re, im, back] = [0, 0, 0].map(() => new Float64Array(size));
  plan.analyse(0, values);
  plan.readModes(0, re, im);
  expect(error(shape, [values, back], [re, im], -1, size), `real ${shape}`).toBeLessThan(UNITS);
  plan.synthesise(0, back);
  const worst = back.reduce((most, x, j) => Math.max(most, Math.abs(x - values[j])), 0);
  expect(worst / Number.EPSILON, `real ${shape} and back`).toBeLessThan(2 * UNITS);
}

test("every length to 255 agrees with the direct sum, complex and real", () => {
  for (let n = 1; n <= 255; n++) {
    checkComplex([n]);
    checkReal([n]);
  }
});

test.each([
  [[1009]],
  [[1013]],
  [[2 * 1019]],
  [[10007]],
  [[65537]],
  [[47 * 47]],
  [[53 * 53]],
  [[4 * 53 * 59]],
  [[4096]],
  [[2310]],
  [[3600]],
  [[129600]],
  [[33024]],
  [[131328]],
  [[6, 10]],
  [[53, 8]],
  [[8, 53]],
  [[59, 53]],
  [[15, 33]],
  [[384, 200]],
  [[250, 126]],
  [[2, 2, 2]],
  [[5, 7, 9]],
  [[3, 61, 4]],
  [[32, 30, 34]],
])("%j agrees with the direct sum, complex and real", (shape) => {
  checkComplex(shape);
  checkReal(shape);
});

test("so does the plain SIMD code, for runtimes without fused multiply-add", () => {
  for (const shape of [[128], [210], [1009], [19 * 12], [12, 10, 9]]) checkReal(shape, false);
});

test("any box agrees with the direct sum", async () => {
  const shapes = fc.array(fc.integer({ min: 1, max: 24 }), { minLength: 2, maxLength: 3 });
  await fc.assert(
    fc.property(shapes, (shape) => {
      checkComplex(shape);
      checkReal(shape);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("any product of small primes agrees with the direct sum", async () => {
  const primes = fc.array(fc.constantFrom(2, 2, 2, 3, 3, 5, 7, 11, 19, 53), {
    minLength: 4,
    maxLength: 9,
  });
  await fc.assert(
    fc.property(primes.map(sizeOf).filter((n) => n < 20000), (n) => {
      checkComplex([n]);
      checkReal([n]);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test("a transform of data that are not finite does not spoil the next one", () => {
  forwardTransform([15], new Float64Array(15).fill(NaN), new Float64Array(15));
  checkComplex([15]);
});
