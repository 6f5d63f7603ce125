/**
 * Passes for a long prime p, by Rader's algorithm. With g a generator of the residues modulo p,
 *
 *     y_{g^q} = x₀ + Σ_m x_{g^{−m}} · e^{−2πi g^{q−m}/p},
 *
 * a cyclic convolution of length p − 1. It is done by short passes in scratch memory, padded with
 * zeros if p − 1 has a long prime factor itself.
 * @module
 */
import type { Sign } from "./butterfly.ts";
import { type Arithmetic, CELL, type Complex, ZERO } from "./code/arithmetic.ts";
import { type Code, integer, integerAt, plus, SCRATCH, type Variable } from "./code/assembler.ts";
import type { Program } from "./code/program.ts";
import { type Lattice, lattice } from "./layout.ts";
import { butterflyPass, loopsOf, pass, TWIDDLE, twiddled, twiddleTable } from "./passes.ts";
import { convolutionLength } from "./radices.ts";
import { generatorPowers, root } from "./roots.ts";

/** A routine (data) that transforms `length` adjacent cells, to or from scrambled order. */
function lineTransforms(program: Program, length: number): { forward: number; inverse: number } {
  const line = lattice([length], [0], 1, Infinity);
  const passes = line.digits.map((digit, d) => ({
    d,
    twiddles: twiddleTable(program, digit),
    count: d === 0 ? loopsOf(line, 0)[0].count : digit.pitch,
  }));
  const [forward, inverse] = ([-1, 1] as const).map((sign) =>
    program.routine(({ routine }, data) => {
      for (const { d, twiddles, count } of sign < 0 ? passes : passes.toReversed()) {
        routine.call(butterflyPass(program, line, d, sign), data, integer(twiddles), integer(count));
      }
    })
  );
  return { forward, inverse };
}

/** The address of the transform of e^{−2πi g^m/p} / length, wrapped around for negative m. */
function kernelSpectrum(program: Program, powers: Int32Array, length: number, forward: number): number {
  const n = powers.length, kernel = new Float64Array(4 * length);
  for (let m = 1 - n; m < n; m++) {
    const [cos, sin] = root(-powers[(m + n) % n], n + 1), at = 4 * ((m + length) % length);
    kernel.fill(cos / length, at, at + 2).fill(sin / length, at + 2, at + 4);
  }
  const address = program.table(kernel);
  program.beforeUse((machine) => machine.routines[forward](address, 0, 0));
  return address;
}

/** The forward and inverse passes of digit d, whose radix is a long prime. */
export function raderPasses(program: Program, grid: Lattice, d: number): [forward: number, inverse: number] {
  const { radix: p, stride, span } = grid.digits[d], length = convolutionLength(p);
  const powers = generatorPowers(p), line = lineTransforms(program, length);
  const kernel = kernelSpectrum(program, powers, length, line.forward);
  // For each place in the convolution, the offsets of its point and of that point's twiddle factor.
  const placeTable = (point: (m: number) => number): number =>
    program.table(Uint32Array.from(
      { length: 2 * (p - 1) },
      (_, i) => i % 2 === 0 ? point(i >> 1) * stride : (point(i >> 1) - 1) * TWIDDLE,
    ));
  const sources = placeTable((m) => powers[(p - 1 - m) % (p - 1)]);
  const targets = placeTable((q) => powers[q]);
  program.needScratch(length * CELL);

  const overScratch = ({ routine }: Arithmetic, from: number, count: number, body: (cell: Variable) => void): void => {
    const cell = routine.integer(plus(SCRATCH, integer(from * CELL)));
    if (count === 0) return;
    routine.repeat(integer(count), () => {
      body(cell);
      routine.advance(cell, CELL);
    });
  };

  const write = (sign: Sign): number =>
    pass(program, grid, d, (math, data, twiddles) => {
      const { routine } = math;
      // Exchanging re and im before and after turns the forward transform into the inverse.
      const oriented = (z: Complex): Complex => sign < 0 ? z : { re: z.im, im: z.re };
      const overPlaces = (table: number, body: (cell: Code, point: Code, turn: (z: Complex) => Complex) => void): void => {
        const place = routine.integer(integer(table));
        overScratch(math, 0, p - 1, (cell) => {
          const turn = (z: Complex): Complex =>
            span === 1 ? z : twiddled(math, z, [plus(twiddles, integerAt([place, 4])), 0], sign);
          body(cell, routine.integer(plus(data, integerAt([place, 0]))), turn);
          routine.advance(place, 8);
        });
      };

      overPlaces(sources, (cell, point, turn) => {
        const x = math.loadCell([point, 0]);
        math.storeCell([cell, 0], oriented(sign > 0 ? turn(x) : x));
      });
      overScratch(math, p - 1, length - (p - 1), (cell) => math.storeCell([cell, 0], { re: ZERO, im: ZERO }));
      routine.call(line.forward, SCRATCH, integer(0), integer(0));

      const first = oriented(math.loadCell([data, 0]));
      math.storeCell([data, 0], oriented(math.add(first, math.loadCell([SCRATCH, 0]))));
      const factor = routine.integer(integer(0));
      overScratch(math, 0, length, (cell) => {
        math.storeCell([cell, 0], math.multiply(math.loadCell([cell, 0]), math.loadCell([factor, kernel])));
        routine.advance(factor, CELL);
      });
      math.storeCell([SCRATCH, 0], math.add(first, math.loadCell([SCRATCH, 0])));

      routine.call(line.inverse, SCRATCH, integer(0), integer(0));
      overPlaces(targets, (cell, point, turn) => {
        const y = oriented(math.loadCell([cell, 0]));
        math.storeCell([point, 0], sign < 0 ? turn(y) : y);
      });
    });
  return [write(-1), write(1)];
}
