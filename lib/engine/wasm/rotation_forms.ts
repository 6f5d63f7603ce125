/**
 * Two ways to write the linear flow of a mode, a rotation of (ωû, v̂) by θ = ω · duration. Neither
 * multiplies by a rounded cos θ, which would make the energy drift.
 * @module
 */
import type { Arithmetic, Complex, Real } from "../../fft/code/arithmetic.ts";
import { writeHalfAngles } from "./half_angles.ts";

/** Bytes in an entry of a table: one number for each lane. */
export const ENTRY = 16;

/** A table's layout, and the code that uses it. */
export interface RotationForm {
  /** The size of the entries of two modes, one in each lane. */
  readonly bytes: number;
  /** Writes the entries for these frequencies. */
  fill(table: Float64Array, omega: Float64Array, duration: number): void;
  rotate(
    math: Arithmetic,
    entry: (index: number) => Real,
    u: Complex,
    v: Complex,
  ): { u: Complex; v: Complex };
}

/** û += (cos θ − 1) û + (sin θ / ω) v̂, and v̂ += (cos θ − 1) v̂ − ω sin θ · û. Good for any θ. */
export const INCREMENT: RotationForm = {
  bytes: 3 * ENTRY,
  fill(table, omega, duration) {
    writeHalfAngles(table, 6, omega, duration);
    for (let i = 0; i < omega.length; i++) {
      const w = omega[i],
        at = 6 * (i >> 1) + (i & 1),
        half = table[at],
        sin = 2 * half * table[at + 2];
      table[at] = -2 * half * half;
      table[at + 2] = w === 0 ? duration : sin / w;
      table[at + 4] = w * sin;
    }
  },
  rotate(math, entry, u, v) {
    const c = entry(0);
    return {
      v: math.add(v, math.subtract(math.scale(c, v), math.scale(entry(2), u))),
      u: math.add(u, math.add(math.scale(c, u), math.scale(entry(1), v))),
    };
  },
};

/** Up to this |θ|, the shears' tan(θ/2) is at most 2, and they lose no accuracy. */
export const LARGEST_SHEARED_ANGLE = 2.2;

/** v̂ −= ω tan(θ/2) û, then û += (sin θ / ω) v̂, then the first again: half the work, for small θ. */
export const SHEARS: RotationForm = {
  bytes: 2 * ENTRY,
  fill(table, omega, duration) {
    writeHalfAngles(table, 4, omega, duration);
    for (let i = 0; i < omega.length; i++) {
      const w = omega[i], at = 4 * (i >> 1) + (i & 1), sin = table[at], cos = table[at + 2];
      table[at] = w * sin / cos;
      table[at + 2] = w === 0 ? duration : 2 * sin * cos / w;
    }
  },
  rotate(math, entry, u, v) {
    const shear = entry(0), half = math.subtract(v, math.scale(shear, u));
    const next = math.add(u, math.scale(entry(1), half));
    return { u: next, v: math.subtract(half, math.scale(shear, next)) };
  },
};
