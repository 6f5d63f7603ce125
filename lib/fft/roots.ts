/** Roots of unity, and the number theory that transforms need. @module */

/** cos and sin of 2πk/n. Reducing to the first octant in integers keeps them within round-off. */
export function root(k: number, n: number): [cos: number, sin: number] {
  const turn = (k % n + n) % n, quarter = Math.round(4 * turn / n);
  const angle = Math.PI / 2 * ((4 * turn - quarter * n) / n);
  const c = Math.cos(angle), s = Math.sin(angle);
  return quarter === 1 ? [-s, c] : quarter === 2 ? [-c, -s] : quarter === 3 ? [s, -c] : [c, s];
}

/** The prime factors of n, in rising order, with repeats. */
export function primeFactors(n: number): number[] {
  const factors: number[] = [];
  for (let p = 2; p * p <= n; p++) for (; n % p === 0; n /= p) factors.push(p);
  return n > 1 ? [...factors, n] : factors;
}

/** The largest divisor of n whose primes all divide m. */
export function sharedPart(n: number, m: number): number {
  return product(primeFactors(n).filter((p) => m % p === 0));
}

/** 1, g, g², …, g^{p−2} modulo the prime p, for a g whose powers give every non-zero residue. */
export function generatorPowers(p: number): Int32Array {
  const powers = new Int32Array(p - 1);
  for (let g = 2;; g++) {
    let count = 0, power = 1;
    do {
      powers[count++] = power;
      power = power * g % p;
    } while (power !== 1);
    if (count === p - 1) return powers;
  }
}

/** The product of some numbers. */
export function product(factors: readonly number[]): number {
  return factors.reduce((a, b) => a * b, 1);
}
