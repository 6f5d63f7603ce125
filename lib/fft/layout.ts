/**
 * Where the points of a grid lie in memory.
 *
 * One axis, of length N = R·M, is dealt out into R *strands* x_{Rj+r}. Point j of all strands is a
 * *site*: a few adjacent cells, whose lanes (and, for real fields, real and imaginary parts) hold
 * different strands. The strands are transformed side by side, so passes never mix lanes; one last
 * butterfly of length R joins them (see ends.ts).
 *
 * A site's index is written in mixed-radix *digits*, axis after axis. A pass transforms one digit in
 * place, which leaves the modes in digit-reversed order. They are never sorted.
 * @module
 */
import { CELL } from "./code/arithmetic.ts";
import { cellsPerSite, chooseSplit, LONGEST_BUTTERFLY, radices, type Split } from "./radices.ts";
import { product } from "./roots.ts";

/** One factor of an axis. */
export interface Digit {
  readonly axis: number;
  readonly radix: number;
  /** Its weight in a point's index: the product of the later radices of its axis. */
  readonly span: number;
  /** Its weight in a mode's index: the product of the earlier ones. */
  readonly pitch: number;
  /** Its weight in an address. */
  readonly stride: number;
}

/** Sites in memory, as the passes see them. */
export interface Lattice {
  readonly digits: readonly Digit[];
  readonly cellsPerSite: number;
  /** Fixing this many leading digits leaves a block that is not divided further: a leaf. */
  readonly leafDepth: number;
  readonly bytes: number;
}

/** A grid in memory. */
export interface Layout extends Lattice, Split {
  readonly shape: readonly number[];
  readonly real: boolean;
  /** Sites along each axis. */
  readonly sites: readonly number[];
}

/** Bytes. Smaller leaves stay nearer the processor, but lose more than that to their short loops. */
const SMALLEST_LEAF = 512, LARGEST_LEAF = 65536;
/** Five lines of the cache. */
const PADDING = 320;

/** The digits of `lengths[axis]` for each of `axes`. Leaves are at most `leafBytes`, if they can be. */
export function lattice(
  lengths: readonly number[],
  axes: readonly number[],
  cellsPerSite: number,
  leafBytes: number,
): Lattice {
  const digits = axes.flatMap((axis) =>
    radices(lengths[axis]).map((radix, i, all) => (
      { axis, radix, span: product(all.slice(i + 1)), pitch: product(all.slice(0, i)), stride: 0 }
    ))
  );
  // The first pass has the force fused into it, so it must be a butterfly, if only of length 1.
  if (digits.length === 0 || digits[0].radix > LONGEST_BUTTERFLY) {
    digits.unshift({ axis: axes[0], radix: 1, span: 1, pitch: 1, stride: 0 });
  }
  let bytes = CELL * cellsPerSite, leafDepth = digits.length;
  for (let d = digits.length - 1; d >= 0; d--) {
    const inLeaf = leafDepth === d + 1 &&
      (bytes * digits[d].radix <= leafBytes || bytes < SMALLEST_LEAF);
    if (inLeaf) leafDepth = d;
    // Strides near a power of two would send a butterfly's points to one set of the cache.
    else if (bytes % 1024 === 0) bytes += PADDING;
    digits[d].stride = bytes;
    bytes *= digits[d].radix;
  }
  return { digits, cellsPerSite, leafDepth, bytes };
}

/** Lays out a real or complex grid. */
export function layOut(shape: readonly number[], real: boolean): Layout {
  const { axis, strands } = chooseSplit(shape, real);
  const sites = shape.map((n, a) => a === axis ? n / strands : n);
  const axes = [...shape.keys()].filter((a) => a !== axis).concat(axis);
  // A real field's leaves are visited in mirrored pairs.
  const leafBytes = real ? LARGEST_LEAF / 2 : LARGEST_LEAF;
  return {
    ...lattice(sites, axes, cellsPerSite(strands, real), leafBytes),
    shape,
    real,
    sites,
    axis,
    strands,
  };
}

/** The byte offset of each site along an axis, by point index ("span") or mode index ("pitch"). */
export function offsets(layout: Layout, axis: number, weight: "span" | "pitch"): Uint32Array {
  const result = new Uint32Array(layout.sites[axis]);
  for (const digit of layout.digits.filter((digit) => digit.axis === axis)) {
    const { radix, stride, [weight]: unit } = digit;
    for (let j = 0; j < result.length; j++) result[j] += Math.floor(j / unit) % radix * stride;
  }
  return result;
}

/** Which double of a site holds strand r: the value if real, else its real part, 2 before the other. */
export const strandIndex = (r: number, real: boolean): number => real ? r : 4 * (r >> 1) + (r & 1);
