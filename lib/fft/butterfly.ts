/**
 * Straight-line transforms of small length: y_k = Σ_j x_j e^{sign · 2πi jk/n}.
 * Inputs are asked for, and outputs handed over, as late and as early as can be, which spares
 * registers. Every input is read before the first output, so a butterfly may work in place.
 * @module
 */
import { type Arithmetic, type Complex, NOTHING, timesI } from "./code/arithmetic.ts";
import { cyclic, hankel } from "./hankel.ts";
import { generatorPowers, primeFactors, root, sharedPart } from "./roots.ts";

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
  else {
    const coprime = sharedPart(n, factors[0]), a = n % 4 === 0 && n > 8 ? 4 : factors[0];
    composite(math, n, coprime < n ? coprime : a, sign, x, y);
  }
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

/**
 * y_{±k} = x₀ + Σ_j cos(2πjk/p) (x_j + x_{−j}) ± i Σ_j sin(2πjk/p) (x_j − x_{−j}), where j and k take
 * one of each pair ±j. If they run through powers g^a and g^b, both matrices depend on a + b alone.
 */
function oddPrime(math: Arithmetic, p: number, sign: Sign, x: Input, y: Output): void {
  const powers = generatorPowers(p), half = (p - 1) / 2;
  // If `half` is odd, the squares are one of each pair, and the matrices are cyclic too.
  const power = (a: number): number => powers[(half % 2 === 1 ? 2 * a : a) % (p - 1)];
  const even: Complex[] = [], odd: Complex[] = [];
  for (let a = 0; a < half; a++) {
    const plus = x(power(a)), minus = x(p - power(a));
    even.push(math.add(plus, minus));
    odd.push(math.subtract(plus, minus));
  }
  const first = x(0), times = half % 6 === 3 && half > 3 ? cyclic : hankel;
  y(0, even.reduce((sum, term) => math.add(sum, term), first));
  const cosines = times(math, (a) => root(power(a), p)[0], even, () => first);
  const sines = times(math, (a) => sign * root(power(a), p)[1], odd, () => NOTHING);
  for (let b = 0; b < half; b++) {
    y(power(b), math.add(cosines[b], timesI(sines[b])));
    y(p - power(b), math.subtract(cosines[b], timesI(sines[b])));
  }
}
