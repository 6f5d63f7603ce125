/**
 * The way from Fourier coefficients to the points where the force is evaluated, and back. With
 * padding these points are finer than the grid: a Nyquist mode then goes half to each of ±N/2, and
 * the two halves are added on the way back.
 * @module
 */
import { product } from "../../fft/roots.ts";
import type { System, Values } from "../engine.ts";

/** Complex numbers on a grid, row-major. */
export interface Complex {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** In place: forward is ẑ_l = (1/N) Σ z_j e^{−2πi jl/N}, and inverse undoes it. */
export interface Transforms {
  forward(shape: readonly number[], re: Float64Array, im: Float64Array): void;
  inverse(shape: readonly number[], re: Float64Array, im: Float64Array): void;
}

/** The two halves of a complex array, for loops that treat them alike. */
export const PARTS = ["re", "im"] as const;

/** A complex array of zeros. */
export function zeros(size: number): Complex {
  return { re: new Float64Array(size), im: new Float64Array(size) };
}

/** A complex copy of real or complex numbers. */
export function complexCopy({ re, im }: Values): Complex {
  return { re: re.slice(), im: im?.slice() ?? new Float64Array(re.length) };
}

/** Calls `visit` for each place on the fine grid that a mode of the coarse one goes to. */
function forEachMode(
  shape: readonly number[],
  padded: readonly number[],
  visit: (coarse: number, fine: number, share: number) => void,
): void {
  const descend = (axis: number, coarse: number, fine: number, share: number): void => {
    if (axis === shape.length) return visit(coarse, fine, share);
    const n = shape[axis], m = padded[axis], highest = Math.floor(n / 2);
    for (let l = m === n ? highest + 1 - n : -highest; l <= highest; l++) {
      const split = m > n && 2 * Math.abs(l) === n ? 0.5 : 1;
      descend(axis + 1, coarse * n + (l + n) % n, fine * m + (l + m) % m, share * split);
    }
  };
  descend(0, 0, 0, 1);
}

/** Moves between coefficients and values for one system. */
export class Collocation {
  /** The number of points at which the force is evaluated. */
  readonly size: number;
  readonly #system: System;
  readonly #transforms: Transforms;

  constructor(system: System, transforms: Transforms) {
    this.#system = system;
    this.#transforms = transforms;
    this.size = product(system.padded ?? system.shape);
  }

  /** New coefficients from values on the grid. */
  analyze(values: Values): Complex {
    const modes = complexCopy(values);
    this.#transforms.forward(this.#system.shape, modes.re, modes.im);
    return modes;
  }

  /** New values on the grid from coefficients. */
  synthesize(modes: Complex): Values {
    const { re, im } = complexCopy(modes);
    this.#transforms.inverse(this.#system.shape, re, im);
    return this.#system.complex ? { re, im } : { re };
  }

  /** Writes into `values` the function with these coefficients, at the force's points. */
  toPoints(modes: Complex, values: Complex): void {
    const { shape, padded, complex } = this.#system;
    for (const part of PARTS) {
      const from = modes[part], to = values[part].fill(0);
      if (padded) forEachMode(shape, padded, (l, fine, share) => to[fine] = share * from[l]);
      else to.set(from);
    }
    this.#transforms.inverse(padded ?? shape, values.re, values.im);
    if (!complex) values.im.fill(0);
  }

  /** Writes into `modes` the grid's coefficients of `values`, which it uses up. */
  toModes(values: Complex, modes: Complex): void {
    const { shape, padded } = this.#system;
    this.#transforms.forward(padded ?? shape, values.re, values.im);
    for (const part of PARTS) {
      const from = values[part], to = modes[part].fill(0);
      if (padded) forEachMode(shape, padded, (l, fine) => to[l] += from[fine]);
      else to.set(from);
    }
  }
}
