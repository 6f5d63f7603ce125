/** Reference slopes for log–log axes. @module */
import { slope as fit } from "../../studies/slope.ts";
import { shortNumber } from "../numbers.ts";
import type { Series } from "./model.ts";
import type { ReferenceSlope } from "./options.ts";

const DASHES = ["dashed", "dotted", "dashdot"] as const;

/** The points of a series that can be trusted and drawn. */
function trusted({ x, y, marked }: Series): { x: number[]; y: number[] } {
  const keep = (_: number, i: number): boolean =>
    x[i] > 0 && y[i] > 0 && Number.isFinite(x[i] + y[i]) && !marked?.[i];
  return { x: x.filter(keep), y: y.filter(keep) };
}

const least = (values: number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
const span = (values: number[]): [number, number] => [least(values), -least(values.map((v) => -v))];

/**
 * A grey line for each slope. It runs just under the series that come closest to that slope, and
 * is cut short where it would stretch the axes.
 */
export function slopeSeries(series: Series[], slopes: ReferenceSlope[]): Series[] {
  const data = series.filter((s) => s.color !== "grey").map(trusted)
    .map((curve) => ({ ...curve, slope: fit(curve.x, curve.y) }))
    .filter((curve) => Number.isFinite(curve.slope));
  if (data.length === 0) return [];
  const [bottom, top] = span(data.flatMap((curve) => curve.y.map(Math.log)));
  const gap = Math.max(0.07 * (top - bottom), 0.1);
  return slopes.map(({ slope, label }, k) => {
    const best = least(data.map((curve) => Math.abs(curve.slope - slope)));
    const near = data.filter((curve) => Math.abs(curve.slope - slope) <= best + 0.25);
    const offset = least(
      near.flatMap(({ x, y }) => x.map((_, i) => Math.log(y[i]) - slope * Math.log(x[i]))),
    ) - gap;
    let ends = span(near.flatMap((curve) => curve.x.map(Math.log)));
    if (slope !== 0) {
      const [from, to] = span([bottom - 3 * gap, top + gap].map((y) => (y - offset) / slope));
      const cut: [number, number] = [Math.max(ends[0], from), Math.min(ends[1], to)];
      if (cut[1] - cut[0] > (ends[1] - ends[0]) / 4) ends = cut;
    }
    return {
      x: ends.map(Math.exp),
      y: ends.map((x) => Math.exp(offset + slope * x)),
      label: label ?? `slope ${shortNumber(slope, 3).replace("-", "−")}`,
      style: "line",
      dash: DASHES[k % DASHES.length],
      color: "grey",
    };
  });
}
