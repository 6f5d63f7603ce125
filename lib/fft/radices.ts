/**
 * Chooses how to factor a transform, from a model of each pass's cost. Nothing is timed, so a grid
 * always gets the same plan and the same bits.
 * @module
 */
import { primeFactors, product } from "./roots.ts";

/** Longer primes take Rader's algorithm instead of a butterfly. */
export const LONGEST_BUTTERFLY = 47;

/** Processor cycles that a pass of each radix spends on a cell, fitted to measurements. */
export const CYCLES: Record<number, number> = {
  1: 1, 2: 2.4, 3: 3, 4: 3.2, 5: 4.2, 6: 4.2, 7: 5.3, 8: 4.6, 9: 5.8, 10: 5.8, 12: 6, 14: 7.5, 15: 7.5, 16: 6.8,
};
export const TUNE = { end: 1.3, R: 0, leaf: 16384, pad: 320, up: false };

function passCost(radix: number): number {
  if (radix in CYCLES) return CYCLES[radix];
  if (radix <= LONGEST_BUTTERFLY) return 1.5 + 0.6 * radix;
  const length = convolutionLength(radix);
  return 6 + 2 * length / radix * cost(radices(length));
}

const cost = (factors: readonly number[]): number =>
  factors.reduce((sum, radix) => sum + passCost(radix), 0);

/** The cheapest radices with product n. Long primes come last, where their points lie together. */
export function radices(n: number): number[] {
  const long = primeFactors(n).filter((p) => !(p in CYCLES));
  const known = new Map<number, number[]>([[1, []]]);
  const cheapest = (m: number): number[] => {
    if (!known.has(m)) {
      const choices = Object.keys(CYCLES).map(Number).filter((radix) => radix > 1 && m % radix === 0)
        .map((radix) => [radix, ...cheapest(m / radix)]);
      known.set(m, choices.reduce((best, next) => cost(next) < cost(best) - 1e-9 ? next : best));
    }
    return known.get(m)!;
  };
  const short = cheapest(n / product(long));
  return [...(TUNE.up ? short.toReversed() : short), ...long];
}

/** The length of Rader's cyclic convolution for the prime p: p − 1, or padded to at least 2p − 3. */
export function convolutionLength(p: number): number {
  const lengths = primeFactors(p - 1).at(-1)! <= LONGEST_BUTTERFLY ? [p - 1] : [];
  for (let length of [1, 3, 5, 7, 9, 15, 21, 25, 27, 45]) {
    while (length < 2 * p - 3) length *= 2;
    lengths.push(length);
  }
  const total = (length: number): number => length * cost(radices(length));
  return lengths.reduce((best, next) => total(next) < total(best) ? next : best);
}

/** The axis that is dealt out into interleaved strands, and how many there are. */
export interface Split {
  readonly axis: number;
  readonly strands: number;
}

/** Cells that hold one point of every strand: a cell has room for 2 complex or 4 real numbers. */
export const cellsPerSite = (strands: number, real: boolean): number =>
  Math.ceil(strands / (real ? 4 : 2));

/** The cheapest split of a grid. Strands that do not fill their cells waste lanes. */
export function chooseSplit(shape: readonly number[], real: boolean): Split {
  const size = product(shape);
  let best = { axis: shape.length - 1, strands: 1, cycles: Infinity };
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    for (let strands = 1; strands <= LONGEST_BUTTERFLY; strands++) {
      if (shape[axis] % strands !== 0) continue;
      if (TUNE.R && strands !== TUNE.R) continue;
      const sites = size / strands, groups = Math.ceil(real ? (sites + 1) / 4 : sites / 2);
      const passes = shape.flatMap((n, a) => radices(a === axis ? n / strands : n));
      const cycles = sites * cellsPerSite(strands, real) * cost(passes) +
        groups * (4 + strands * TUNE.end * passCost(strands));
      if (cycles < best.cycles * (1 - 1e-9)) best = { axis, strands, cycles };
    }
  }
  return best;
}
