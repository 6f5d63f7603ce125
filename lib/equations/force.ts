import { InputError } from "../input/input_error.ts";
import { allCoordinates, describePoint, forEachPoint, type Grid } from "../spectral/grid.ts";
import { badReturn, withArguments } from "../spectral/sample.ts";
import { short } from "../spectral/summary.ts";
import type { ForceLaw, PointLaw } from "./problem.ts";

/** xⁿ for whole n ≥ 0, by squaring, which is several times faster than `**`. */
function wholePower(x: number, n: number): number {
  let result = 1;
  for (; n > 0; n >>= 1, x *= x) if (n & 1) result *= x;
  return result;
}

/** |u|ᵖ from |u|². */
function modulusPower(square: number, p: number): number {
  return p & 1 ? wholePower(square, p >> 1) * Math.sqrt(square) : wholePower(square, p >> 1);
}

function overwriteByLaw(name: string, law: PointLaw, grid: Grid): (u: Float64Array) => void {
  const axes = allCoordinates(grid);
  const at = withArguments(law, grid.dimension + 1);
  return (u) =>
    forEachPoint(axes, (j, x, y, z) => {
      const value = at(u[j], x, y, z);
      if (typeof value !== "number") {
        throw badReturn(name, "a number", value, `u = ${short(u[j])}, ${describePoint(grid, j)}`);
      }
      u[j] = value;
    });
}

/**
 * A function that overwrites row-major values u on `grid` by force(u). Only "modulus" takes an
 * imaginary part.
 */
export function forceOnGrid(
  law: ForceLaw,
  grid: Grid,
): (re: Float64Array, im?: Float64Array) => void {
  switch (law.kind) {
    case "power":
      return (u) => {
        for (let j = 0; j < u.length; j++) u[j] = law.strength * wholePower(u[j], law.p + 1);
      };
    case "modulus":
      return (re, im) => {
        for (let j = 0; j < re.length; j++) {
          const square = re[j] * re[j] + (im ? im[j] * im[j] : 0);
          const factor = law.strength * modulusPower(square, law.p);
          re[j] *= factor;
          if (im) im[j] *= factor;
        }
      };
    case "sine":
      return (u) => {
        for (let j = 0; j < u.length; j++) u[j] = Math.sin(u[j]);
      };
    case "sinh":
      return (u) => {
        for (let j = 0; j < u.length; j++) u[j] = Math.sinh(u[j]);
      };
    case "custom":
      return overwriteByLaw("force", law.force, grid);
  }
}

/**
 * A function that gives the potential at each point as a new array. Built-in potentials vanish at
 * u = 0. Throws at once for a user's force that came without one.
 */
export function potentialOnGrid(
  law: ForceLaw,
  grid: Grid,
): (re: Float64Array, im?: Float64Array) => Float64Array {
  switch (law.kind) {
    case "power":
      return (re) => re.map((u) => law.strength * wholePower(u, law.p + 2) / (law.p + 2));
    case "modulus":
      return (re, im) =>
        re.map((u, j) =>
          law.strength * modulusPower(u * u + (im ? im[j] * im[j] : 0), law.p + 2) / (law.p + 2)
        );
    case "sine":
      return (re) => re.map((u) => 2 * Math.sin(u / 2) ** 2);
    case "sinh":
      return (re) => re.map((u) => 2 * Math.sinh(u / 2) ** 2);
    case "custom": {
      if (!law.potential) {
        throw new InputError(
          "This needs the problem's potential, which is missing. Give waveEquation the option " +
            "potential, whose derivative in u is the force: for u ** 3, (u) => u ** 4 / 4.",
        );
      }
      const overwrite = overwriteByLaw("potential", law.potential, grid);
      return (re) => {
        const values = re.slice();
        overwrite(values);
        return values;
      };
    }
  }
}
