/**
 * Straight-line transforms of small length: y_k = Σ_j x_j e^{sign · 2πi jk/n}.
 * Inputs are asked for, and outputs handed over, as late and as early as can be, which spares
 * registers. Every input is read before the first output, so a butterfly may work in place.
 * @module
 */
import { type Arithmetic, type Complex, timesI, ZERO } from "./code/arithmetic.ts";
import { primeFactors, root } from "./roots.ts";

/** −1 is the forward transform, +1 the inverse. */
export type Sign = -1 | 1;
/** Supplies x_j. */
export type Input = (j: number) => Complex;
/** Receives y_k. */
export type Output = (k: number, y: Complex) => void;

/** Writes a transform of length n. */
export function butterfly(math: Arithmetic, n: number, sign: Sign, x: Input, y: Output): void {
  const factors = primeFactors(n);
  if (n === 1) y(0, x(0));
  else if (n === 2) {
    const a = x(0), b = x(1);
    y(0, math.add(a, b));
    y(1, math.subtract(a, b));
  } else if (factors.length === 1) oddPrime(math, n, sign, x, y);
  else composite(math, n, n % 4 === 0 && n > 8 ? 4 : factors[0], sign, x, y);
}

/** The outputs of a butterfly, as a list. */
export function transformed(math: Arithmetic, n: number, sign: Sign, x: Input): Complex[] {
  const outputs: Complex[] = [];
  butterfly(math, n, sign, x, (k, y) => outputs[k] = y);
  return outputs;
}

/**
 * n = a·b: a transforms of length b, then b of length a. If a and b are coprime, Good's index map
 * needs no twiddle factors between them; otherwise this is Cooley and Tukey's step.
 */
function composite(math: Arithmetic, n: number, a: number, sign: Sign, x: Input, y: Output): void {
  const b = n / a, coprime = primeFactors(a).every((p) => b % p !== 0);
  const parts = Array.from(
    { length: a },
    (_, r) => transformed(math, b, sign, (j) => x((a * j + (coprime ? b * r : r)) % n)),
  );
  for (let k = 0; k < b; k++) {
    const modes = Array.from({ length: a }, (_, q) => k + b * q);
    butterfly(
      math,
      a,
      sign,
      (r) => coprime ? parts[r][k] : rotated(math, parts[r][k], sign * r * k, n),
      (q, value) => y(coprime ? modes.find((mode) => mode % a === q)! : modes[q], value),
    );
  }
}

/** z · e^{2πik/n}, as cos · (z + i tan · z), so that the cosine fuses with the next sum. */
function rotated(math: Arithmetic, z: Complex, k: number, n: number): Complex {
  const quarters = Math.round(4 * k / n), rest = 4 * k - quarters * n;
  if (rest !== 0) {
    const [cos, sin] = root(rest, 4 * n);
    const sheared = 2 * rest === -n
      ? math.subtract(z, timesI(z))
      : math.add(z, math.scale(math.constant(sin / cos), timesI(z)));
    z = math.scale(math.constant(cos), sheared);
  }
  for (let turn = 0; turn < (quarters & 3); turn++) z = timesI(z);
  return z;
}

/** Pairs of outputs summed side by side: enough to hide latency, few enough to stay in registers. */
const PAIRS_AT_ONCE = 2;

/** y_{±k} = x₀ + Σ_j cos(2πjk/p) (x_j + x_{−j}) ± i Σ_j sin(2πjk/p) (x_j − x_{−j}), for j < p/2. */
function oddPrime(math: Arithmetic, p: number, sign: Sign, x: Input, y: Output): void {
  const half = Array.from({ length: (p - 1) / 2 }, (_, j) => j + 1);
  const terms = half.map((j) => {
    const a = x(j), b = x(p - j);
    return { j, even: math.add(a, b), odd: math.subtract(a, b) };
  });
  const first = x(0);
  y(0, terms.reduce((sum, { even }) => math.add(sum, even), first));
  for (let from = 0; from < half.length; from += PAIRS_AT_ONCE) {
    const sums = half.slice(from, from + PAIRS_AT_ONCE)
      .map((k) => ({ k, cosines: first, sines: { re: ZERO, im: ZERO } }));
    for (const { j, even, odd } of terms) {
      for (const sum of sums) {
        const [cos, sin] = root(sign * j * sum.k, p);
        sum.cosines = math.add(sum.cosines, math.scale(math.constant(cos), even));
        sum.sines = math.add(sum.sines, math.scale(math.constant(sin), odd));
      }
    }
    for (const { k, cosines, sines } of sums) {
      y(k, math.add(cosines, timesI(sines)));
      y(p - k, math.subtract(cosines, timesI(sines)));
    }
  }
}
