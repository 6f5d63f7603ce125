import { checkNumber } from "../input/numbers.ts";
import { makeField, valuesOf } from "../spectral/field.ts";
import { fieldOfModes, modesOf } from "../spectral/fourier.ts";
import { checkStateOf, omegaOnGrid } from "./discretize.ts";
import { forceOnGrid } from "./force.ts";
import type { Problem } from "./problem.ts";
import { makeState, type State } from "./state.ts";

/**
 * The exact flow of u_tt + ω²u = 0 over a time t of either sign. It turns each mode,
 *
 *     û ← cos(tω) û + sin(tω)/ω v̂,    v̂ ← −ω sin(tω) û + cos(tω) v̂,
 *
 * and moves the state's clock on by t.
 *
 * ```ts
 * import { drift, initialState, kleinGordon } from "splitwave";
 * const problem = kleinGordon({ domain: [0, 2 * Math.PI], u0: Math.cos, u1: () => 0 });
 * console.log(drift(problem, initialState(problem, 8), 1).u.re.get(0)); // cos √2
 * ```
 */
export function drift(problem: Problem, state: State, t: number): State {
  const { u, v } = checkStateOf(problem, state);
  checkNumber("t", t);
  const omega = omegaOnGrid(problem, u.grid);
  const [a, b] = [modesOf(u), modesOf(v)];
  for (let l = 0; l < omega.length; l++) {
    const w = omega[l];
    // Adding an increment, with cos − 1 = −2 sin²(θ/2), keeps the energy over many small steps.
    const cosLessOne = -2 * Math.sin(t * w / 2) ** 2, sin = Math.sin(t * w);
    const toU = w === 0 ? t : sin / w, toV = -w * sin;
    const ure = a.re[l], uim = a.im[l];
    a.re[l] += cosLessOne * ure + toU * b.re[l];
    a.im[l] += cosLessOne * uim + toU * b.im[l];
    b.re[l] += cosLessOne * b.re[l] + toV * ure;
    b.im[l] += cosLessOne * b.im[l] + toV * uim;
  }
  return makeState(state.t + t, fieldOfModes(u.grid, a, !u.im), fieldOfModes(u.grid, b, !u.im));
}

/**
 * The exact flow of u_t = 0, v_t = −force(u) over a time t of either sign: v ← v − t · force(u) at
 * each grid point. The state's clock stays, since the drifts of a step account for its length.
 *
 * ```ts
 * import { drift, initialState, kick, kleinGordon } from "splitwave";
 * const problem = kleinGordon({ domain: [0, 2 * Math.PI], u0: Math.cos, u1: () => 0 });
 * const tau = 0.1;
 * const half = drift(problem, initialState(problem, 16), tau / 2);
 * console.log(drift(problem, kick(problem, half, tau), tau / 2)); // one Strang step
 * ```
 */
export function kick(problem: Problem, state: State, t: number): State {
  const checked = checkStateOf(problem, state);
  checkNumber("t", t);
  const { grid } = checked.u;
  const [u, v] = [valuesOf(checked.u), valuesOf(checked.v)];
  const [re, im] = [u.re.slice(), u.im?.slice()];
  forceOnGrid(problem.force, grid)(re, im);
  for (let j = 0; j < re.length; j++) {
    re[j] = v.re[j] - t * re[j];
    if (im && v.im) im[j] = v.im[j] - t * im[j];
  }
  return makeState(state.t, makeField(grid, u.re.slice(), u.im?.slice()), makeField(grid, re, im));
}
