/** Oracles and data for the transforms' tests. They share no code with the library. */

/** Seeded numbers in (−½, ½). */
export function noise(size, seed = 1) {
  let state = seed * 7919 % 2147483646 + 1;
  return new Float64Array(size).map(() => (state = state * 48271 % 2147483647) / 2147483647 - 0.5);
}

export const sizeOf = (shape) => shape.reduce((a, b) => a * b);

/** Σ_j z_j e^{sign·2πi j·l/N} for the row-major index l, with compensated sums. */
export function directSum(shape, re, im, l, sign) {
  const size = re.length, sums = [0, 0], lost = [0, 0];
  for (let j = 0; j < size; j++) {
    let turns = 0;
    for (let axis = shape.length - 1, a = j, b = l; axis >= 0; axis--) {
      const n = shape[axis];
      turns += (a % n) * (b % n) % n * (size / n);
      a = Math.floor(a / n);
      b = Math.floor(b / n);
    }
    const angle = sign * 2 * Math.PI * (turns - size * Math.round(turns / size)) / size;
    const c = Math.cos(angle), s = Math.sin(angle);
    for (let part = 0; part < 2; part++) {
      const term = (part === 0 ? re[j] * c - im[j] * s : re[j] * s + im[j] * c) - lost[part];
      const sum = sums[part] + term;
      lost[part] = sum - sums[part] - term;
      sums[part] = sum;
    }
  }
  return sums;
}
