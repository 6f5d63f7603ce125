import type { System } from "../engine.ts";
import { type Collocation, type Complex, zeros } from "./collocation.ts";

/** A function that writes the coefficients of force(u) into `result`, given those of u. */
export function spectralForce(
  force: System["force"],
  collocation: Collocation,
): (u: Complex, result: Complex) => void {
  const values = zeros(collocation.size), { re, im } = values;
  return (u, result) => {
    collocation.toPoints(u, values);
    if (force.kind === "pointwise") force.apply(re);
    else {
      for (let j = 0; j < re.length; j++) {
        const base = force.kind === "power" ? re[j] : Math.sqrt(re[j] * re[j] + im[j] * im[j]);
        let factor = force.strength;
        for (let k = 0; k < force.p; k++) factor *= base;
        re[j] *= factor;
        im[j] *= factor;
      }
    }
    collocation.toModes(values, result);
  };
}

/** Whether all coefficients are so far from overflow that their sums are finite too. */
export function allFinite(...arrays: Complex[]): boolean {
  const small = (x: number): boolean => Math.abs(x) < 1e150;
  return arrays.every(({ re, im }) => re.every(small) && im.every(small));
}
