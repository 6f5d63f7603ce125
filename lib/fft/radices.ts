/**
 * Chooses how to factor a transform, from a model of each pass's cost. Nothing is timed, so a grid
 * always gets the same plan and the same bits.
 * @module
 */
import { primeFactors, product } from "./roots.ts";

/** Longer primes take Rader's algorithm instead of a butterfly. */
export const LONGEST_BUTTERFLY = 47;

/**
 * Nanoseconds that a cell spends in the forward and inverse pass of each radix, fitted to timings of
 * random plans on an AMD Zen 4. Only the ratios matter.
 */
// deno-fmt-ignore
const PASS: Record<number, number> = {
  1: 0, 2: 2.3, 3: 3.4, 4: 3.3, 5: 4.5, 6: 4.8, 7: 6.5, 8: 4.6, 9: 7, 10: 5.9, 12: 6, 14: 9, 15: 7,
  16: 6.2, 20: 8.4, 25: 9,
};

/** Rader's algorithm takes a cell's lanes one by one, so that it spends nothing on an idle lane. */
function passCost(radix: number, lanes = 2): number {
  if (radix in PASS) return PASS[radix];
  if (radix <= LONGEST_BUTTERFLY) return 0.85 * radix;
  return lanes * (5 + convolutionCost(convolutionLength(radix)) / radix);
}

const convolutionCost = (length: number): number => length * (2 + cost(radices(length / 2)));

/** A complex force's square roots stall a first pass that is longer than this, by about this much. */
const SHORT_FIRST_PASS = 4, STALL = 1.5;

/** The spectral end, for one cell of modes: it does more than a pass, and spills more registers. */
const endCost = (strands: number): number => Math.max(7.4, 3.3 + 1.45 * passCost(strands));

const cost = (factors: readonly number[], lanes?: number): number =>
  factors.reduce((sum, radix) => sum + passCost(radix, lanes), 0);

/**
 * The cheapest radices with product n, in rising order: the first pass carries the force and needs
 * the registers, and the last has its points closest together.
 */
export function radices(n: number): number[] {
  const long = primeFactors(n).filter((p) => !(p in PASS));
  const known = new Map<number, number[]>([[1, []]]);
  const cheapest = (m: number): number[] => {
    if (!known.has(m)) {
      const choices = Object.keys(PASS).map(Number).filter((radix) => radix > 1 && m % radix === 0)
        .map((radix) => [radix, ...cheapest(m / radix)]);
      known.set(m, choices.reduce((best, next) => cost(next) < cost(best) - 1e-9 ? next : best));
    }
    return known.get(m)!;
  };
  return [...cheapest(n / product(long)), ...long];
}

/** The length of Rader's cyclic convolution for the prime p: p − 1, or padded to at least 2p − 3. */
export function convolutionLength(p: number): number {
  const lengths = primeFactors(p - 1).at(-1)! <= LONGEST_BUTTERFLY ? [p - 1] : [];
  for (let length of [1, 3, 5, 7, 9, 15, 21, 25, 27, 45]) {
    while (length < 2 * p - 3) length *= 2;
    lengths.push(length);
  }
  return lengths.reduce((best, next) =>
    convolutionCost(next) < convolutionCost(best) ? next : best
  );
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
  let best = { axis: shape.length - 1, strands: 1, time: Infinity };
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    for (let strands = 1; strands <= LONGEST_BUTTERFLY; strands++) {
      if (shape[axis] % strands !== 0) continue;
      const sites = size / strands, groups = Math.ceil(real ? (sites + 1) / 4 : sites / 2);
      const passes = [...shape.toSpliced(axis, 1), shape[axis] / strands].flatMap(radices);
      const stall = !real && passes[0] > SHORT_FIRST_PASS ? STALL : 0;
      const time =
        sites * cellsPerSite(strands, real) * (stall + cost(passes, Math.min(strands, 2))) +
        groups * strands * endCost(strands);
      if (time < best.time * (1 - 1e-9)) best = { axis, strands, time };
    }
  }
  return best;
}
