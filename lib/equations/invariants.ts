import { type Field, valuesOf } from "../spectral/field.ts";
import { modesOf } from "../spectral/fourier.ts";
import { volume } from "../spectral/grid.ts";
import { derivative } from "../spectral/multiplier.ts";
import { integrate, total } from "../spectral/norms.ts";
import { checkStateOf, omegaOnGrid } from "./discretize.ts";
import { potentialOnGrid } from "./force.ts";
import type { Problem } from "./problem.ts";
import type { State } from "./state.ts";

/**
 * |Ω| (|v̂_μ|² + ω_μ² |û_μ|²) for each mode, in the order of `wavenumbers` with the last axis
 * varying fastest. They add up to the energy without its potential, and a drift changes none.
 *
 * ```ts
 * import { initialState, kleinGordon, modeEnergies } from "splitwave";
 * const problem = kleinGordon({ domain: [0, 2 * Math.PI], u0: Math.cos, u1: () => 0 });
 * console.log(modeEnergies(problem, initialState(problem, 8))[1]); // π
 * ```
 */
export function modeEnergies(problem: Problem, state: State): Float64Array {
  const { u, v } = checkStateOf(problem, state);
  const [a, b, box] = [modesOf(u), modesOf(v), volume(u.grid)];
  return omegaOnGrid(problem, u.grid).map((omega, l) =>
    box * (b.re[l] ** 2 + b.im[l] ** 2 + omega ** 2 * (a.re[l] ** 2 + a.im[l] ** 2))
  );
}

/**
 * E = ∫ |v|² + |ωu|² + 2 · potential(u), with no factor ½.
 *
 * ```ts
 * import { energy, initialState, kleinGordon } from "splitwave";
 * const problem = kleinGordon({ domain: [0, 2 * Math.PI], u0: Math.cos, u1: () => 0 });
 * console.log(energy(problem, initialState(problem, 16)) / Math.PI); // 2 + 3/8
 * ```
 */
export function energy(problem: Problem, state: State): number {
  const { u } = checkStateOf(problem, state);
  const { re, im } = valuesOf(u);
  const potential = integrate(u.grid, potentialOnGrid(problem.force, u.grid)(re, im));
  return total(modeEnergies(problem, state)) + 2 * potential;
}

/** ∫ Re(ā b). */
function innerProduct(first: Field, second: Field): number {
  const [a, b] = [valuesOf(first), valuesOf(second)];
  const density = a.re.map((x, j) => x * b.re[j] + (a.im && b.im ? a.im[j] * b.im[j] : 0));
  return integrate(first.grid, density);
}

/**
 * P = −∫ Re(v̄ ∂u) along one axis, positive for a wave that moves up the axis. The equation
 * conserves it unless the force depends on position.
 *
 * ```ts
 * import { momentum, planeWave } from "splitwave";
 * const { problem, exact } = planeWave({ mode: 2 });
 * console.log(momentum(problem, exact(0, 16)));
 * ```
 */
export function momentum(problem: Problem, state: State, axis = 0): number {
  const { u, v } = checkStateOf(problem, state);
  return 0 - innerProduct(v, derivative(u, { axis }));
}

/**
 * Q = ∫ Im(ū v), which the force |u|ᵖu conserves. It is zero for real fields.
 *
 * ```ts
 * import { charge, planeWave } from "splitwave";
 * const { problem, exact } = planeWave({ mode: 2 });
 * console.log(charge(problem, exact(0, 16)));
 * ```
 */
export function charge(problem: Problem, state: State): number {
  const checked = checkStateOf(problem, state);
  const [u, v] = [valuesOf(checked.u), valuesOf(checked.v)];
  const density = u.re.map((x, j) => u.im && v.im ? x * v.im[j] - u.im[j] * v.re[j] : 0);
  return integrate(state.u.grid, density);
}
