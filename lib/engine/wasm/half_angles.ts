/**
 * Sines and cosines for the rotation tables, by their series. With V8's `Math.sin`, filling one table
 * would cost as much as ten steps.
 * @module
 */

/**
 * Writes sin(θ/2) and cos(θ/2), or the negatives of both, for each θ = ω · duration. They go to the
 * first two entries of a table that gives `width` doubles to two modes, lane by lane.
 */
export function writeHalfAngles(
  table: Float64Array,
  width: number,
  omega: Float64Array,
  duration: number,
): void {
  for (let i = 0; i < omega.length; i++) {
    // Reducing by the rounded π moves the angle by about its own round-off.
    let x = omega[i] * duration / 2;
    if (Math.abs(x) > 2 ** 30) x %= Math.PI;
    const quarters = Math.floor(x * (2 / Math.PI) + 0.5), turned = quarters & 1;
    x -= quarters * (Math.PI / 2);
    const y = x * x, at = width * (i >> 1) + (i & 1);
    // deno-fmt-ignore
    const sin = x + x * y * (-1 / 6 + y * (1 / 120 + y * (-1 / 5040 + y * (1 / 362880 +
      y * (-1 / 39916800 + y * (1 / 6227020800 + y * (-1 / 1307674368000 + y / 355687428096000)))))));
    // deno-fmt-ignore
    const cos = 1 + y * (-1 / 2 + y * (1 / 24 + y * (-1 / 720 + y * (1 / 40320 + y * (-1 / 3628800 +
      y * (1 / 479001600 + y * (-1 / 87178291200 + y / 20922789888000)))))));
    table[at + 2 * turned] = sin;
    table[at + 2 - 2 * turned] = (1 - 2 * turned) * cos;
  }
}
