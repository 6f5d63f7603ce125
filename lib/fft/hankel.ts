/**
 * Products with a constant Hankel matrix, y_b = start(b) + Σ_a f(a + b) x_a. They are most
 * of the work in a butterfly of prime length.
 * @module
 */
import { type Arithmetic, type Complex, NOTHING } from "./code/arithmetic.ts";

/** The entry on each antidiagonal. */
type Entries = (sum: number) => number;
type Start = (row: number) => Complex;

/** Up to this size, the entries and the sums of one real part all stay in registers. */
const SMALL = 7;

/** The product, for any f. `start` gives the term to which row b is added. */
export function hankel(math: Arithmetic, f: Entries, x: Complex[], start: Start): Complex[] {
  const y = x.map((_, b) => ({ ...start(b) }));
  const accumulate = (parts: (keyof Complex)[], from: number, rows: number): void =>
    x.forEach((term, a) =>
      y.slice(from, from + rows).forEach((sum, b) => {
        const entry = math.constant(f(a + from + b));
        for (const part of parts) sum[part] = math.plus(sum[part], math.times(entry, term[part]));
      })
    );
  if (x.length <= SMALL) {
    accumulate(["re"], 0, SMALL);
    accumulate(["im"], 0, SMALL);
  } else for (let from = 0; from < y.length; from += 4) accumulate(["re", "im"], from, 4);
  return y;
}

/**
 * The product in 4 blocks instead of 9, if f has the period of x's length 3n and `start` is constant.
 * With M the mean of the blocks and A, B, C what is left of them, A + B + C = 0, and
 *
 *     y₀ = m + z₀,  y₁ = m + z₁,  y₂ = m − z₀ − z₁,    m = M (x₀ + x₁ + x₂),
 *     z₀ = B (p + q) + (A − B) p,  z₁ = B (p + q) + (C − B) q,    p = x₀ − x₂,  q = x₁ − x₂.
 */
export function cyclic(math: Arithmetic, f: Entries, x: Complex[], start: Start): Complex[] {
  const n = x.length / 3, [x0, x1, x2] = [0, n, 2 * n].map((from) => x.slice(from, from + n));
  const add = (a: Complex[], b: Complex[]): Complex[] => a.map((z, i) => math.add(z, b[i]));
  const subtract = (a: Complex[], b: Complex[]): Complex[] =>
    a.map((z, i) => math.subtract(z, b[i]));
  const mean: Entries = (i) => (f(i) + f(i + n) + f(i + 2 * n)) / 3;
  const sum = add(add(x0, x1), x2), p = subtract(x0, x2), q = subtract(x1, x2);
  const m = hankel(math, mean, sum, start);
  const both = hankel(math, (i) => f(i + n) - mean(i), add(p, q), () => NOTHING);
  const z0 = hankel(math, (i) => f(i) - f(i + n), p, (b) => both[b]);
  const z1 = hankel(math, (i) => f(i + 2 * n) - f(i + n), q, (b) => both[b]);
  return [...add(m, z0), ...add(m, z1), ...subtract(subtract(m, z0), z1)];
}
