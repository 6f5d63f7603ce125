import { product } from "../fft/roots.ts";
import { checkField, type Field, type FlatValues, makeField, valuesOf } from "./field.ts";
import { fieldOfModes, modesOf } from "./fourier.ts";
import { checkPoints, modeNumber, periodicGrid, type Points } from "./grid.ts";

/** Coefficients with one axis changed to `to` modes. */
function resizeAxis(
  modes: Float64Array,
  shape: readonly number[],
  axis: number,
  to: number,
): Float64Array {
  const from = shape[axis];
  const inner = product(shape.slice(axis + 1));
  const outer = modes.length / (from * inner);
  const result = new Float64Array(outer * to * inner);
  const highest = Math.floor(Math.min(from, to) / 2);
  for (let block = 0; block < outer; block++) {
    for (let l = -highest; l <= highest; l++) {
      // The old Nyquist mode is read twice, at half weight. The new one is added to twice.
      const weight = 2 * Math.abs(l) === from ? 0.5 : 1;
      const source = (block * from + (l + from) % from) * inner;
      const target = (block * to + (l + to) % to) * inner;
      for (let j = 0; j < inner; j++) result[target + j] += weight * modes[source + j];
    }
  }
  return result;
}

/** Coefficients padded or cut to a new shape. The Nyquist mode is split evenly, or folded. */
export function resizeModes(
  modes: Required<FlatValues>,
  from: readonly number[],
  to: readonly number[],
): Required<FlatValues> {
  const shape = [...from];
  let { re, im } = modes;
  // Axes that shrink go first, so that no array outgrows both grids.
  for (const axis of [...to.keys()].sort((a, b) => to[a] / from[a] - to[b] / from[b])) {
    if (to[axis] === from[axis]) continue;
    re = resizeAxis(re, shape, axis, to[axis]);
    im = resizeAxis(im, shape, axis, to[axis]);
    shape[axis] = to[axis];
  }
  return { re, im };
}

/**
 * The field on another number of points: trigonometric interpolation onto more, projection onto
 * fewer. The Nyquist mode is split evenly between ±N/2 when refining and those two are added when
 * coarsening, so real fields stay real and refining can be undone.
 *
 * ```ts
 * import { periodicGrid, resample, sample } from "splitwave";
 * const coarse = sample(periodicGrid([0, 2 * Math.PI], 5), Math.sin);
 * console.log(resample(coarse, 12).re.get(1)); // sin(π/6) = 0.5
 * ```
 */
export function resample(field: Field, points: Points): Field {
  const old = checkField("field", field).grid;
  const grid = periodicGrid(old.domain, points);
  if (grid.points.every((count, axis) => count === old.points[axis])) {
    const { re, im } = valuesOf(field);
    return makeField(old, re.slice(), im?.slice());
  }
  return fieldOfModes(grid, resizeModes(modesOf(field), old.points, grid.points), !field.im);
}

/**
 * The L² projection P_N onto the modes |l| ≤ N/2 of each axis, with N = `modes`. Unlike `resample`
 * it stays on the field's grid, so that z − P_N z can be formed.
 *
 * ```ts
 * import { periodicGrid, project, sample, sobolevNorm, subtract } from "splitwave";
 * const z = sample(periodicGrid([0, 2 * Math.PI], 128), (x) => 1 / (2 + Math.cos(x)));
 * console.log(sobolevNorm(subtract(z, project(z, 16)), 1));
 * ```
 */
export function project(field: Field, modes: Points): Field {
  const { grid } = checkField("field", field);
  const kept = checkPoints(modes, grid.dimension, "modes");
  const spectrum = modesOf(field);
  let inner = grid.size;
  grid.points.forEach((count, axis) => {
    inner /= count;
    for (let j = 0; j < grid.size; j++) {
      const l = modeNumber(Math.floor(j / inner) % count, count);
      if (2 * Math.abs(l) > kept[axis]) spectrum.re[j] = spectrum.im[j] = 0;
    }
  });
  return fieldOfModes(grid, spectrum, !field.im);
}
