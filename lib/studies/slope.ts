/** Slopes on log–log axes. */
import { refuse } from "../input/input_error.ts";
import { checkMeasured, checkPositive } from "../input/numbers.ts";
import { checkList } from "../input/values.ts";

/** Checks that x is positive, and that y has a number for each x. */
export function checkCurve(x: unknown, y: unknown, prefix = ""): { x: number[]; y: number[] } {
  const curve = {
    x: checkList(`${prefix}x`, x, checkPositive, 2),
    y: checkList(`${prefix}y`, y, checkMeasured, 2),
  };
  if (curve.y.length !== curve.x.length) {
    refuse(`${prefix}y`, `a list of ${curve.x.length} numbers, one for each x`, y);
  }
  return curve;
}

/** `fitSlope` without its checks: NaN for fewer than two distinct x. */
export function slope(x: readonly number[], y: readonly number[]): number {
  if (!x.some((value) => value !== x[0])) return NaN;
  const centred = (values: readonly number[]) => {
    const logs = values.map(Math.log);
    const mean = logs.reduce((sum, value) => sum + value, 0) / logs.length;
    return logs.map((value) => value - mean);
  };
  const dot = (a: number[], b: number[]) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  return dot(centred(x), centred(y)) / dot(centred(x), centred(x));
}

/**
 * The q of the law y = C x^q that fits best, by least squares on ln y against ln x.
 * NaN unless every y is positive and finite.
 *
 * ```ts
 * import { fitSlope } from "splitwave";
 * console.log(fitSlope([0.1, 0.05, 0.01], [3e-2, 7.5e-3, 3e-4])); // 2
 * ```
 */
export function fitSlope(x: ArrayLike<number>, y: ArrayLike<number>): number {
  const curve = checkCurve(x, y);
  return slope(curve.x, curve.y);
}

/**
 * ln(yᵢ/yᵢ₊₁) / ln(xᵢ/xᵢ₊₁) for each pair of neighbours, so one fewer than there are points.
 *
 * ```ts
 * import { observedOrders } from "splitwave";
 * console.log(observedOrders([0.1, 0.05, 0.01], [3e-2, 7.5e-3, 3e-4])); // [2, 2]
 * ```
 */
export function observedOrders(x: ArrayLike<number>, y: ArrayLike<number>): number[] {
  const curve = checkCurve(x, y);
  return curve.x.slice(1).map((_, i) => slope(curve.x.slice(i, i + 2), curve.y.slice(i, i + 2)));
}
