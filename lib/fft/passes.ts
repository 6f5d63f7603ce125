/**
 * Passes: every butterfly of one digit, in place. Forward passes decimate in frequency (butterfly,
 * then twiddle) and inverse ones in time (twiddle, then butterfly), so each undoes the other's
 * scrambling.
 *
 * A pass is a routine (data, twiddles, count), where `count` is the length of its outermost loop.
 * @module
 */
import { butterfly, type Input, type Output, type Sign, transformed } from "./butterfly.ts";
import { type Arithmetic, CELL, type Complex, conjugate } from "./code/arithmetic.ts";
import { type Address, type Code, integer, type Variable } from "./code/assembler.ts";
import type { Program } from "./code/program.ts";
import type { Digit, Lattice } from "./layout.ts";
import { root } from "./roots.ts";

/** A loop, and the bytes by which each turn moves the two pointers. */
export interface Loop {
  readonly count: number;
  readonly data: number;
  readonly twiddles: number;
}

/** Bytes in a twiddle factor: one complex number, for both lanes. */
export const TWIDDLE = 16;

/** The address of e^{−2πi jk/(radix·span)}, for j < span and 0 < k < radix. */
export function twiddleTable(program: Program, { radix, span }: Digit): number {
  if (span === 1) return 0;
  const table = new Float64Array(2 * span * (radix - 1));
  for (let j = 0, at = 0; j < span; j++) {
    for (let k = 1; k < radix; k++, at += 2) {
      [table[at], table[at + 1]] = root(-j * k, radix * span);
    }
  }
  return program.table(table);
}

/** z times a twiddle factor, or times its conjugate on the way back. */
function twiddled(math: Arithmetic, z: Complex, [pointer, offset]: Address, sign: Sign): Complex {
  const w = { re: math.loadDouble([pointer, offset]), im: math.loadDouble([pointer, offset + 8]) };
  return math.multiply(z, sign < 0 ? w : conjugate(w));
}

/**
 * The loops of digit d's pass, outermost first. The first digit's outermost loop runs across its one
 * block, so that threads can share it; any other's runs over adjacent blocks.
 */
export function loopsOf({ digits, cellsPerSite }: Lattice, d: number): Loop[] {
  const { axis, radix, span, stride } = digits[d];
  const loops: Loop[] = [];
  const all = digits.slice(d + 1).map((later) => ({
    count: later.radix,
    data: later.stride,
    twiddles: later.axis === axis && span > 1 ? later.span * (radix - 1) * TWIDDLE : 0,
  })).concat({ count: cellsPerSite, data: CELL, twiddles: 0 });
  for (const loop of all.filter(({ count }) => count > 1)) {
    const outer = loops.at(-1);
    const continues = outer?.data === loop.count * loop.data &&
      outer.twiddles === loop.count * loop.twiddles;
    loops.push(continues ? { ...loop, count: loop.count * loops.pop()!.count } : loop);
  }
  return d === 0 && loops.length > 0
    ? loops
    : [{ count: 1, data: radix * stride, twiddles: 0 }, ...loops];
}

/** A routine that runs `body` at every butterfly of digit d. */
export function pass(
  program: Program,
  lattice: Lattice,
  d: number,
  body: (math: Arithmetic, data: Variable, twiddles: Variable) => void,
): number {
  const loops = loopsOf(lattice, d);
  return program.routine((math, data, twiddles, outermost) => {
    const nest = (level: number, count: Code): void =>
      math.routine.repeat(count, () => {
        const loop = loops[level], inner = loops.at(level + 1);
        if (inner) nest(level + 1, integer(inner.count));
        else body(math, data, twiddles);
        math.routine.advance(data, loop.data - (inner ? inner.count * inner.data : 0));
        math.routine.advance(twiddles, loop.twiddles - (inner ? inner.count * inner.twiddles : 0));
      });
    nest(0, outermost);
  });
}

/** Reading and writing a butterfly's points, on the side of the grid and on the side of the modes. */
function sides(
  math: Arithmetic,
  { stride, span }: Digit,
  data: Code,
  twiddles: Code,
): { loadPoint: Input; storePoint: Output; loadMode: Input; storeMode: Output } {
  const loadPoint: Input = (j) => math.loadCell([data, j * stride]);
  const storePoint: Output = (j, z) => math.storeCell([data, j * stride], z);
  const turn = (k: number, z: Complex, sign: Sign): Complex =>
    k === 0 || span === 1 ? z : twiddled(math, z, [twiddles, (k - 1) * TWIDDLE], sign);
  return {
    loadPoint,
    storePoint,
    loadMode: (k) => turn(k, loadPoint(k), 1),
    storeMode: (k, z) => storePoint(k, turn(k, z, -1)),
  };
}

/** Digit d's forward or inverse pass. */
export function butterflyPass(program: Program, lattice: Lattice, d: number, sign: Sign): number {
  const digit = lattice.digits[d];
  return pass(program, lattice, d, (math, data, twiddles) => {
    const { loadPoint, storePoint, loadMode, storeMode } = sides(math, digit, data, twiddles);
    if (sign < 0) butterfly(math, digit.radix, sign, loadPoint, storeMode);
    else butterfly(math, digit.radix, sign, loadMode, storePoint);
  });
}

/** A function of the grid values in one cell. */
export type CellMap = (math: Arithmetic, cell: Complex) => Complex;

/** The last inverse pass, a map of the grid values and the first forward pass, all in registers. */
export function mapPass(program: Program, lattice: Lattice, map: CellMap): number {
  const digit = lattice.digits[0];
  return pass(program, lattice, 0, (math, data, twiddles) => {
    const { loadMode, storeMode } = sides(math, digit, data, twiddles);
    const values = transformed(math, digit.radix, 1, loadMode);
    butterfly(math, digit.radix, -1, (j) => map(math, values[j]), storeMode);
  });
}
