import { InputError } from "../input/input_error.ts";
import { isPromise, showValue } from "../input/show_value.ts";
import { checkFunction } from "../input/values.ts";
import { type Complex, type Field, isComplex, makeField } from "./field.ts";
import { allCoordinates, checkGrid, describePoint, forEachPoint, type Grid } from "./grid.ts";

/** A real or complex function of position. It is given as many coordinates as the grid has axes. */
export type PointFunction = (x: number, y: number, z: number) => number | Complex;

/** The error for a user's function that returned `value` at the place `where`. */
export function badReturn(
  name: string,
  expected: string,
  value: unknown,
  where: string,
  hint = "",
): InputError {
  const advice = value === undefined
    ? "A function with braces needs a return statement."
    : isPromise(value)
    ? "It cannot be async: await what it needs beforehand."
    : hint;
  const found = value === undefined ? "nothing (undefined)" : showValue(value);
  return new InputError(
    `${name} must return ${expected}, but returns ${found} at ${where}. ${advice}`.trimEnd(),
  );
}

/** Gathers what a user's function returns, and turns complex at the first complex value. */
export class Collector {
  readonly re: Float64Array;
  im: Float64Array | undefined;

  constructor(size: number) {
    this.re = new Float64Array(size);
  }

  /** Stores a finite real or complex number. For anything else it returns false. */
  put(position: number, value: unknown): boolean {
    if (typeof value === "number") {
      this.re[position] = value;
      return Number.isFinite(value);
    }
    if (!isComplex(value)) return false;
    this.re[position] = value.re;
    (this.im ??= new Float64Array(this.re.length))[position] = value.im;
    return Number.isFinite(value.re) && Number.isFinite(value.im);
  }
}

export const FINITE_VALUE = "a finite number or { re, im }";

/** `f` with only its first `count` arguments passed on. */
export function withArguments<T>(
  f: (...x: never[]) => T,
  count: number,
): (a: unknown, b: number, c: number, d?: number) => T {
  const g = f as (...x: unknown[]) => T;
  if (count === 1) return (a) => g(a);
  if (count === 2) return (a, b) => g(a, b);
  return count === 3 ? (a, b, c) => g(a, b, c) : g;
}

/** `sample`, for a function that errors call `name`. */
export function sampleNamed(name: string, grid: Grid, f: PointFunction): Field {
  const values = new Collector(grid.size);
  const at = withArguments(f, grid.dimension);
  forEachPoint(allCoordinates(grid), (position, x, y, z) => {
    const value = at(x, y, z);
    if (values.put(position, value)) return;
    const hint = f.length > grid.dimension
      ? `It takes ${f.length} coordinates, but the domain is ${grid.dimension}D.`
      : "";
    throw badReturn(name, FINITE_VALUE, value, describePoint(grid, position), hint);
  });
  return makeField(grid, values.re, values.im);
}

/**
 * The values of `f(x, y, z)` at the grid's points. The field is complex if `f` returns `{ re, im }`
 * anywhere.
 *
 * ```ts
 * import { periodicGrid, sample } from "splitwave";
 * const grid = periodicGrid([0, 2 * Math.PI], 16);
 * const real = sample(grid, Math.sin);
 * const wave = sample(grid, (x) => ({ re: Math.cos(x), im: Math.sin(x) }));
 * console.log(real.re.get(4), wave.im?.get(4)); // 1 1
 * ```
 */
export function sample(grid: Grid, f: PointFunction): Field {
  checkGrid("The first argument of sample", grid);
  return sampleNamed("f", grid, checkFunction("f", f, "(x) => Math.sin(x)"));
}
