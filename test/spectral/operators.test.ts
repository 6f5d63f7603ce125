import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as sw from "../../lib/spectral/mod.ts";
import { anyField, CIRCLE, expectClose, holds } from "./support.ts";

const { cos, sin, exp, PI } = Math;
const on = (points, f, domain = CIRCLE) => sw.sample(sw.periodicGrid(domain, points), f);

describe("transforms", () => {
  test("the coefficients are the direct sums", () =>
    holds(fc.property(anyField, (z) => {
      const [nx, ny = 1, nz = 1] = z.grid.points;
      const index = (j) => [Math.floor(j / (ny * nz)), Math.floor(j / nz) % ny, j % nz];
      const [re, im] = [0, 0].map(() => new Array(z.grid.size).fill(0));
      for (let l = 0; l < re.length; l++) {
        for (let j = 0; j < re.length; j++) {
          const [p, q] = [index(l), index(j)];
          const angle = -2 * PI * (p[0] * q[0] / nx + p[1] * q[1] / ny + p[2] * q[2] / nz);
          const [x, y] = [z.re.data[j], z.im?.data[j] ?? 0];
          re[l] += (x * cos(angle) - y * sin(angle)) / re.length;
          im[l] += (x * sin(angle) + y * cos(angle)) / re.length;
        }
      }
      expectClose(sw.fourierTransform(z), sw.fieldFromArray(z.grid, re, im), 1e-14);
    })));

  test("the inverse undoes it, and a real field comes back real", () =>
    holds(fc.property(anyField, (z) => {
      const back = sw.inverseFourierTransform(sw.fourierTransform(z));
      expectClose(back, z, 1e-14);
      if (!z.im) expect(back.im).toBeUndefined();
    })));

  test("one mode alone gives a complex wave", () => {
    const spectrum = sw.fourierTransform(on(8, () => 0));
    spectrum.re.set(7, 1);
    expectClose(sw.inverseFourierTransform(spectrum), on(8, (x) => ({ re: cos(x), im: -sin(x) })));
  });
});

describe("multipliers", () => {
  test.each([32, 37, 45])("derivatives of exp(sin) on %i points", (n) => {
    const z = on(n, (x) => exp(sin(x)));
    expectClose(sw.derivative(z), on(n, (x) => cos(x) * exp(sin(x))));
    expectClose(sw.derivative(z, { order: 2 }), on(n, (x) => (cos(x) ** 2 - sin(x)) * exp(sin(x))));
  });

  test.each([0, 1, 2].flatMap((axis) => [0, 1, 2, 3, 4].map((order) => [axis, order])))(
    "a complex wave on a 3D box, axis %i, order %i",
    (axis, order) => {
      const k = [PI, -2, 0.5];
      const wave = (size, shift) =>
        on([4, 7, 5], (x, y, z) => {
          const angle = k[0] * x + k[1] * y + k[2] * z + shift;
          return { re: size * cos(angle), im: size * sin(angle) };
        }, [[-1, 1], CIRCLE, [1, 1 + 4 * PI]]);
      const expected = wave(k[axis] ** order, order * PI / 2);
      expectClose(sw.derivative(wave(1, 0), { axis, order }), expected, 1e-11);
    },
  );

  test("even orders keep the Nyquist mode and odd orders drop it", () => {
    const z = on(8, (x) => ({ re: cos(4 * x), im: cos(4 * x) }));
    expect(sw.maxNorm(sw.derivative(z))).toBeLessThan(1e-13);
    expectClose(sw.derivative(z, { order: 2 }), sw.scale(z, -16));
  });

  test("the multiplier ik is the derivative, and keeps real fields real", () =>
    holds(fc.property(anyField, (z) => {
      const result = sw.applyMultiplier(z, (k) => ({ re: 0, im: k }));
      expectClose(result, sw.derivative(z));
      expect(!result.im).toBe(!z.im);
    })));

  test("an odd real multiplier makes a real field complex", () => {
    expectClose(sw.applyMultiplier(on(8, sin), (k) => k), on(8, (x) => ({ re: 0, im: -cos(x) })));
  });

  test("⟨∇⟩ˢ scales a wave, also when written with three wave numbers", () => {
    const z = on(8, (x, y) => sin(2 * x) * cos(2 * y), [CIRCLE, CIRCLE]);
    expectClose(sw.bracket(z), sw.scale(z, 3));
    expectClose(sw.bracket(z, -1.5), sw.scale(z, 3 ** -1.5));
    expectClose(sw.applyMultiplier(z, (kx, ky, kz) => Math.hypot(1, kx, ky, kz)), sw.scale(z, 3));
  });
});

describe("resampling", () => {
  test("a trigonometric polynomial is interpolated exactly, one axis up and one down", () => {
    const f = (x, y) => sin(2 * x - y) + cos(3 * x);
    const box = [CIRCLE, CIRCLE];
    expectClose(sw.resample(on([6, 9], f, box), [11, 4]), on([11, 4], f, box));
  });

  test("coarsening cuts high modes and folds the Nyquist pair", () => {
    const z = on(32, (x) => cos(x) + cos(4 * x) + sin(4 * x) + cos(5 * x));
    expectClose(sw.resample(z, 8), on(8, (x) => cos(x) + cos(4 * x)));
    expectClose(sw.project(z, 8), on(32, (x) => cos(x) + cos(4 * x) + sin(4 * x)));
  });

  test("projection acts on each axis", () => {
    const box = [CIRCLE, CIRCLE];
    const z = on([8, 9], (x, y) => cos(3 * x) + cos(3 * y), box);
    expectClose(sw.project(z, [4, 7]), on([8, 9], (_, y) => cos(3 * y), box));
  });

  test("refining can be undone", () =>
    holds(fc.property(anyField, fc.nat(4), (z, more) => {
      const fine = sw.resample(z, z.grid.points.map((n) => n + more));
      expectClose(sw.resample(fine, z.grid.points), z, 1e-14);
    })));
});

describe("norms", () => {
  test("Sobolev norms of a wave, in both conventions", () => {
    const z = on(9, (x) => 2 * sin(PI * x), [-2, 2]);
    for (const s of [-1, 0, 0.5, 1, 2]) {
      const norm = Math.SQRT2 * (1 + PI ** 2) ** (s / 2);
      expect(sw.sobolevNorm(z, s)).toBeCloseTo(norm, 12);
      expect(sw.sobolevNorm(z, s, { convention: "integral" })).toBeCloseTo(2 * norm, 12);
    }
  });

  test("Parseval: ‖z‖ₛ = ‖⟨∇⟩ˢz‖₀", () =>
    holds(fc.property(anyField, (z) => {
      expect(sw.sobolevNorm(z, 1.5)).toBeCloseTo(sw.sobolevNorm(sw.bracket(z, 1.5), 0), 11);
    })));

  test("an integral and a maximum", () => {
    expect(sw.integral(on(64, (x) => 1 / (2 + cos(x))))).toBeCloseTo(2 * PI / Math.sqrt(3), 13);
    expect(sw.maxNorm(on(4, (x) => ({ re: -3 * sin(x), im: 4 })))).toBe(5);
  });

  test("NaN is never hidden", () => {
    const z = on(4, cos);
    z.re.set(1, NaN);
    expect([sw.maxNorm(z), sw.sobolevNorm(z, 1)]).toEqual([NaN, NaN]);
  });
});

describe("random fields", () => {
  const rough = (points, options = {}, domain = CIRCLE) =>
    sw.randomField(sw.periodicGrid(domain, points), { regularity: 1, seed: 3, ...options });

  test.each([false, true])("a finer grid only adds modes (complex: %s)", (complex) => {
    const box = [CIRCLE, [0, 3]];
    const coarse = rough([8, 5], { complex }, box);
    expectClose(sw.resample(rough([21, 16], { complex }, box), [8, 5]), coarse, 1e-14);
    expect(!!coarse.im).toBe(complex);
  });

  test("the Hˢ norm settles, and a higher one grows", () => {
    const growth = (s) => sw.sobolevNorm(rough(16384), s) / sw.sobolevNorm(rough(1024), s);
    expect(growth(1)).toBeLessThan(1.03);
    expect(growth(1.5)).toBeGreaterThan(2.5);
  });

  test("with powerLaw the projection error falls like N⁻ˢ", () => {
    const z = rough(8192, { regularity: 2, powerLaw: true });
    const error = (n) => sw.sobolevNorm(sw.subtract(z, sw.project(z, n)), 0);
    expect(Math.log2(error(256) / error(512))).toBeCloseTo(2, 1);
  });

  test("the phases are spread evenly and depend on the seed", () => {
    const [a, b] = [1, 2].map((seed) => rough(4097, { seed, regularity: -0.5, powerLaw: true }));
    expect(sw.maxNorm(a) / sw.sobolevNorm(a, 0)).toBeLessThan(5);
    expect(Math.abs(sw.integral(sw.multiply(a, b)) / sw.integral(sw.multiply(a, a))))
      .toBeLessThan(0.1);
  });
});
