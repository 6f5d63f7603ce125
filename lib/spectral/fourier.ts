import { forwardTransform, inverseTransform } from "../fft/transform.ts";
import { refuse } from "../input/input_error.ts";
import {
  checkField,
  checkShapes,
  complexCopy,
  describeValues,
  type Field,
  type FlatValues,
  isField,
  makeField,
  shaped,
} from "./field.ts";
import { describeGrid, type Grid, isGrid } from "./grid.ts";
import { summarized } from "./summary.ts";

/** The Fourier coefficients of a field, in the order of `wavenumbers` on each axis. */
export interface Spectrum {
  readonly kind: "spectrum";
  readonly grid: Grid;
  readonly re: Field["re"];
  readonly im: Field["re"];
}

const displayed = summarized<Spectrum>((spectrum) => ({
  title: "Fourier coefficients, in the order 0, 1, …, −1",
  rows: [["grid", describeGrid(spectrum.grid)], ["values", describeValues(spectrum)]],
}));

/** The Fourier coefficients of a field, as new arrays. */
export function modesOf(field: Field): Required<FlatValues> {
  const modes = complexCopy(field);
  forwardTransform(field.grid.points, modes.re, modes.im);
  return modes;
}

/** The field with these coefficients, whose arrays it takes over. */
export function fieldOfModes(grid: Grid, { re, im }: Required<FlatValues>, real: boolean): Field {
  inverseTransform(grid.points, re, im);
  return makeField(grid, re, real ? undefined : im);
}

/** Calls `visit` with the position of each mode l and that of −l. */
export function forEachMirror(
  shape: readonly number[],
  visit: (position: number, mirror: number) => void,
): void {
  const [nx, ny = 1, nz = 1] = shape;
  for (let i = 0, position = 0; i < nx; i++) {
    for (let j = 0; j < ny; j++) {
      const row = ((i && nx - i) * ny + (j && ny - j)) * nz;
      for (let k = 0; k < nz; k++) visit(position++, row + (k && nz - k));
    }
  }
}

/** Whether ẑ(−l) is the conjugate of ẑ(l), to round-off of the largest coefficient. */
function belongsToRealField(shape: readonly number[], { re, im }: Required<FlatValues>): boolean {
  let [largest, defect] = [0, 0];
  forEachMirror(shape, (l, m) => {
    largest = Math.max(largest, Math.abs(re[l]) + Math.abs(im[l]));
    defect = Math.max(defect, Math.abs(re[l] - re[m]) + Math.abs(im[l] + im[m]));
  });
  return defect <= 16 * Number.EPSILON * largest;
}

/**
 * The coefficients ẑ_l = (1/N) Σ_j z_j e^{−iμ_l (x_j − a)}, so that z_j = Σ_l ẑ_l e^{iμ_l (x_j − a)}.
 * This is NumPy's `fftn(z, norm="forward")`.
 *
 * ```ts
 * import { fourierTransform, periodicGrid, sample } from "splitwave";
 * const spectrum = fourierTransform(sample(periodicGrid([0, 2 * Math.PI], 8), Math.cos));
 * console.log(spectrum.re.get(1), spectrum.re.get(7)); // both 0.5
 * ```
 */
export function fourierTransform(field: Field): Spectrum {
  const { grid } = checkField("field", field);
  const { re, im } = modesOf(field);
  if (!field.im) {
    // Exact symmetry, so that the inverse is real again however the modes are scaled.
    forEachMirror(grid.points, (l, m) => {
      if (l > m) return;
      const odd = (im[l] - im[m]) / 2;
      re[l] = re[m] = (re[l] + re[m]) / 2;
      im[m] = -odd;
      im[l] = odd;
    });
  }
  return displayed({ kind: "spectrum", grid, re: shaped(grid, re), im: shaped(grid, im) });
}

/**
 * The field z_j = Σ_l ẑ_l e^{iμ_l (x_j − a)}. It is real if ẑ_{−l} is the conjugate of ẑ_l to
 * round-off.
 *
 * ```ts
 * import { fourierTransform, inverseFourierTransform, periodicGrid, sample } from "splitwave";
 * const spectrum = fourierTransform(sample(periodicGrid([0, 1], 8), (x) => x));
 * spectrum.re.set(0, 0); // take the mean away
 * console.log(inverseFourierTransform(spectrum));
 * ```
 */
export function inverseFourierTransform(spectrum: Spectrum): Field {
  if (spectrum?.kind !== "spectrum" || !isGrid(spectrum.grid)) {
    const hint = isField(spectrum)
      ? 'If it does hold coefficients, pass { ...it, kind: "spectrum" }.'
      : undefined;
    refuse("spectrum", "the result of fourierTransform(field)", spectrum, hint);
  }
  checkShapes("spectrum", spectrum);
  const modes = complexCopy(spectrum);
  return fieldOfModes(spectrum.grid, modes, belongsToRealField(spectrum.grid.points, modes));
}
