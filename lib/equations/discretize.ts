import { InputError } from "../input/input_error.ts";
import { type Field, makeField, valuesOf } from "../spectral/field.ts";
import { forEachMirror } from "../spectral/fourier.ts";
import {
  allWavenumbers,
  type Grid,
  indicesOf,
  periodicGrid,
  type Points,
} from "../spectral/grid.ts";
import { describeMode, tabulate } from "../spectral/multiplier.ts";
import { resample } from "../spectral/resample.ts";
import { badReturn, sampleNamed } from "../spectral/sample.ts";
import { checkComplexAllowed, checkOnDomain, checkProblem, type Problem } from "./problem.ts";
import { checkState, makeState, type State } from "./state.ts";

/**
 * ω of each mode, row-major and in natural order, with ω(−k) = ω(k) exactly. `modify` replaces the
 * wave number k of an axis with spacing h, as finite differences do; it must be odd in k.
 */
export function omegaOnGrid(
  { frequency }: Problem,
  grid: Grid,
  modify?: (k: number, h: number) => number,
): Float64Array {
  const axes = allWavenumbers(grid);
  const [hx, hy = 1, hz = 1] = grid.spacing;
  const { re: omega } = tabulate("frequency", axes, (kx, ky, kz) => {
    const value = modify
      ? frequency(modify(kx, hx), modify(ky, hy), modify(kz, hz))
      : frequency(kx, ky, kz);
    if (Number.isFinite(value) && value >= 0) return value;
    const hint = value < 0 ? "Only ω² enters the equation, so take Math.abs of it." : "";
    const where = describeMode([kx, ky, kz], grid.dimension);
    throw badReturn("frequency", "a finite number ≥ 0", value, where, hint);
  });
  forEachMirror(grid.points, (l, m) => {
    if (omega[l] === omega[m]) return;
    if (Math.abs(omega[l] - omega[m]) > 1e-12 * Math.max(1, omega[l])) {
      const [here, there] = [l, m].map((position) =>
        describeMode(indicesOf(grid.points, position).map((j, axis) => axes[axis][j]), axes.length)
      );
      throw new InputError(
        `frequency must be even, ω(−k) = ω(k), for u to stay real, but is ${omega[l]} at ${here} ` +
          `and ${omega[m]} at ${there}. Write it in terms of k * k or Math.abs(k).`,
      );
    }
    omega[m] = omega[l];
  });
  return omega;
}

function dataOnGrid(problem: Problem, name: "u0" | "u1", factor: number, grid: Grid): Field {
  const data = problem[name];
  const field = typeof data === "function"
    ? sampleNamed(name, grid, data)
    : resample(data, grid.points);
  if (field.im) checkComplexAllowed(problem.force, name);
  const { re, im } = valuesOf(field);
  if (factor !== 1) {
    for (const part of im ? [re, im] : [re]) for (let j = 0; j < re.length; j++) part[j] *= factor;
  }
  return makeField(grid, re, im);
}

/** The state with u and v both complex, if either is. */
function alike(state: State): State {
  const { t, u, v } = state;
  if (!u.im === !v.im) return state;
  const widen = (field: Field): Field =>
    field.im ? field : makeField(field.grid, valuesOf(field).re, new Float64Array(field.grid.size));
  return makeState(t, widen(u), widen(v));
}

/**
 * The problem's state at t = 0 on a grid, with the factors of its scaling applied.
 *
 * ```ts
 * import { initialState, kleinGordon } from "splitwave";
 * const problem = kleinGordon({ domain: [0, 2 * Math.PI], u0: Math.sin, u1: () => 0 });
 * console.log(initialState(problem, 32));
 * ```
 */
export function initialState(problem: Problem, points: Points): State {
  const grid = periodicGrid(checkProblem("problem", problem).domain, points);
  const u = dataOnGrid(problem, "u0", problem.scale.u, grid);
  return alike(makeState(0, u, dataOnGrid(problem, "u1", problem.scale.v, grid)));
}

/** Checks a problem and a state that must fit it, and gives the state with u and v `alike`. */
export function checkStateOf(problem: Problem, value: unknown, name = "state"): State {
  checkProblem("problem", problem);
  const state = checkState(name, value);
  checkOnDomain(name, problem, state.u);
  if (state.u.im || state.v.im) checkComplexAllowed(problem.force, name);
  return alike(state);
}
