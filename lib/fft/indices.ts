/**
 * What the digits of an axis mean. By Good and Thomas, a transform of length N = Π P, with P powers
 * of different primes, is one of several dimensions: if point j = Σ j_P · N/P and mode k ≡ k_P
 * modulo P, then jk/N ≡ Σ j_P k_P / P modulo 1. Each j_P and k_P is written in Cooley and Tukey's
 * mixed radix, to which every digit gives the part of its radix that divides P.
 *
 * So twiddle factors arise only between digits that have a prime in common.
 * @module
 */
import { primeFactors, product, sharedPart } from "./roots.ts";

/** What each value of a digit adds, modulo N, to the index of a point and to that of a mode. */
export interface Indices {
  readonly points: Uint32Array;
  readonly modes: Uint32Array;
}

/** The x with a·x ≡ 1 modulo m, by Euclid's algorithm. */
const inverse = (a: number, m: number): number =>
  a % m === 1 ? 1 : m - (m * inverse(m, a % m) - 1) / (a % m);

/** The indices of the digits with these radices, in the order of the forward passes. */
export function indicesOf(radices: readonly number[]): Indices[] {
  const n = product(radices);
  return radices.map((radix, d) => {
    const points = new Uint32Array(radix), modes = new Uint32Array(radix);
    for (const p of new Set(primeFactors(radix))) {
      const power = sharedPart(n, p), part = sharedPart(radix, p);
      const earlier = sharedPart(product(radices.slice(0, d)), p);
      // A butterfly numbers its own points by Good's sum too, which `share` takes apart.
      const share = inverse(radix / part, part);
      const pointUnit = n / (earlier * part);
      const modeUnit = n / power * inverse(n / power, power) * earlier % n;
      for (let value = 0; value < radix; value++) {
        points[value] = (points[value] + value * share % part * pointUnit) % n;
        modes[value] = (modes[value] + value % part * modeUnit) % n;
      }
    }
    return { points, modes };
  });
}

/** Every sum of one entry from each list, modulo n. The last list's entry changes fastest. */
export function sums(lists: readonly Uint32Array[], n: number): Uint32Array {
  return lists.reduce((heads, list) => {
    const result = new Uint32Array(heads.length * list.length);
    for (let i = 0, at = 0; i < heads.length; i++) {
      for (let j = 0; j < list.length; j++) result[at++] = (heads[i] + list[j]) % n;
    }
    return result;
  }, new Uint32Array(1));
}
